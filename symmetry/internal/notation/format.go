package notation

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
)

// FormatPermutation writes g in cycles. A column that p lacks, or any if p is nil,
// is written as its number, counted from one.
func FormatPermutation(g perm.Permutation, p *lp.Problem) string {
	if g.IsIdentity() {
		return "()"
	}
	var text []byte
	for _, cycle := range g.Cycles() {
		before := byte('(')
		for _, x := range cycle {
			text, before = appendColumn(append(text, before), p, x), ' '
		}
		text = append(text, ')')
	}
	return string(text)
}

// FormatOrbit writes o as one line. An orbit that is zero ends with the opposite
// of its first member.
func FormatOrbit(o perm.Orbit, p *lp.Problem) string {
	var text []byte
	for _, x := range o.Members {
		text = append(appendColumn(text, p, x), ' ')
	}
	if o.Zero && len(o.Members) > 0 {
		text = appendColumn(text, p, perm.Opposite(o.Members[0]))
	}
	return strings.TrimSuffix(string(text), " ")
}

func appendColumn(text []byte, p *lp.Problem, x lp.SignedColumn) []byte {
	if x.Negated {
		text = append(text, '-')
	}
	if p == nil || x.Column < 0 || x.Column >= len(p.Columns) {
		return strconv.AppendInt(text, int64(x.Column)+1, 10)
	}
	name := p.Columns[x.Column].Name
	if !isPlainName(name) {
		return strconv.AppendQuote(text, name)
	}
	return append(text, name...)
}

// isPlainName reports whether name reads back as itself without quotes,
// wherever it stands and whatever the other names are.
func isPlainName(name string) bool {
	if name == "" || strings.IndexByte(`-"#`+openers, name[0]) >= 0 || !utf8.ValidString(name) ||
		strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return false
	}
	return wordLength(name+")") == len(name)
}
