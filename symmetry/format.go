package symmetry

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp"
)

// Format writes g in cycles of p's column names, as [ParseGenerators] reads it:
// (x1 x2)(x3 x4), or () for the identity. A name is quoted only if it could be
// misread. A column that p lacks is written as its number, counted from one.
func (g Permutation) Format(p *lp.Problem) string {
	if g.IsIdentity() {
		return "()"
	}
	var text []byte
	written := make([]bool, len(g.moves))
	for k, m := range g.moves {
		if written[k] {
			continue
		}
		start, before := lp.SignedColumn{Column: m.From}, byte('(')
		for x := start; before == '(' || x != start; x, before = g.signedImage(x), ' ' {
			position, _ := findMove(g.moves, x.Column)
			written[position] = true
			text = appendColumn(append(text, before), p, x)
		}
		text = append(text, ')')
	}
	return string(text)
}

// String writes g in cycles as the paper does, with the columns counted from
// one: (1 2)(3 4) swaps columns 0 and 1, and columns 2 and 3.
func (g Permutation) String() string { return g.Format(nil) }

// Format writes o as one line of p's column names, as [ParseOrbits] reads it.
// An orbit that is zero ends with the opposite of its first member: x y -x.
func (o Orbit) Format(p *lp.Problem) string {
	var text []byte
	for _, x := range o.Members {
		text = append(appendColumn(text, p, x), ' ')
	}
	if o.Zero && len(o.Members) > 0 {
		text = appendColumn(text, p, opposite(o.Members[0]))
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
