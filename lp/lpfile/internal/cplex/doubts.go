package cplex

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
)

// A coefficient may touch its column, so 0x10 and 2e1 have two readings each.
// doubts holds such places until all the columns are known.
type doubts struct {
	hexadecimal map[int32]int  // columns met only as in 0x10, and their lines
	exponents   map[string]int // the columns that exponents could be, and their first lines

	// Xpress writes a special ordered set as a row that ends in "= S1" or "= S2".
	setTypes      [2]setType
	setsAnnounced bool // by a comment
}

// A setType counts how S1 or S2 is used. It is a column if it stands anywhere but
// alone on the right of an equation.
type setType struct{ uses, alone, firstLine int }

func (p *parser) setType() *setType {
	if len(p.text) != 2 || p.text[0] != 'S' || p.text[1] != '1' && p.text[1] != '2' || p.kind != name {
		return nil
	}
	return &p.setTypes[p.text[1]-'1']
}

func (p *parser) countSetType() {
	if t := p.setType(); t != nil {
		t.uses++
	}
}

// doubtSet looks at the first token on the right of an equation.
func (p *parser) doubtSet() {
	if t := p.setType(); t != nil {
		if next := p.ahead(); next.startsLine || !next.kind.isSign() {
			t.alone, t.firstLine = t.alone+1, cmp.Or(t.firstLine, p.line)
		}
	}
}

// splitExponent cuts a token like 3d1 down to its coefficient, unless the
// number 30 is the only sensible reading.
func (p *parser) splitExponent(at *place) {
	cut := strings.LastIndexFunc(p.text, func(r rune) bool { return r > '9' })
	if cut < 0 || p.text[cut]|0x20 != 'd' || !isDigit(p.text[cut+1]) {
		return
	}
	next := p.ahead()
	coefficient := !next.startsLine && (next.kind == name || next.kind == times)
	if coefficient || at.right && !p.isKnown(p.text[cut:]) {
		return
	}
	p.text, p.end = p.text[:cut], p.start+cut
}

// doubtNumber remembers the exponent of a number like 2e1 or 2e+1.
func (p *parser) doubtNumber() {
	cut := skipDigits(p.text, 0)
	if marker := byteAt(p.text, cut) | 0x20; marker != 'e' && marker != 'd' {
		return
	}
	column := p.text[cut:]
	if !isDigit(byteAt(column, 1)) {
		if !p.touches() {
			return
		}
		column = column[:1]
	}
	if p.exponents == nil {
		p.exponents = map[string]int{}
	}
	if p.exponents[column] == 0 {
		p.exponents[column] = p.line
	}
}

// doubtColumn remembers a new column that makes a hexadecimal number with the 0
// before it.
func (p *parser) doubtColumn(j int32) {
	before := p.source[max(p.start-2, 0):p.start]
	if len(before) < 2 || before[1] != '0' || isDigit(before[0]) || before[0] == '.' ||
		len(p.text) < 2 || p.text[0]|0x20 != 'x' || strings.Trim(p.text[1:], "0123456789abcdefABCDEF") != "" {
		return
	}
	if p.hexadecimal == nil {
		p.hexadecimal = map[int32]int{}
	}
	p.hexadecimal[j] = p.line
}

func (p *parser) settleDoubts() error {
	for _, t := range p.setTypes {
		if p.Line = t.firstLine; t.alone > 0 && (t.alone == t.uses || p.origin == xpress || p.setsAnnounced) {
			return p.NotLinear("special ordered sets (SOS), which Xpress writes as rows that end in = S1 or = S2,")
		}
	}
	p.warnOfSpacing()
	if len(p.hexadecimal) > 0 {
		j := slices.Min(slices.Collect(maps.Keys(p.hexadecimal)))
		p.Line = p.hexadecimal[j]
		return p.Errorf("%s is not a number: numbers are decimal", draft.Quoted("0"+p.Columns[j].Name))
	}
	for _, column := range slices.Sorted(maps.Keys(p.exponents)) {
		if p.isKnown(column) {
			p.Line = p.exponents[column]
			p.Warnf("%s after a digit is read as an exponent; put a space before it to mean the column", draft.Quoted(column))
		}
	}
	return nil
}

// checkName looks at the name of a new column for signs that it was meant as
// something else.
func (p *parser) checkName() error {
	p.Line = p.line
	switch {
	case strings.EqualFold(p.text, "nan"):
		return p.Errorf("%s is not a number", draft.Quoted(p.text))
	case isPunctuation(p.text):
		return p.unexpected("a number or a column")
	case p.spaced:
	case isQuotient(p.text):
		return p.Errorf("cannot divide in %s: write a fraction before the column, as in 1/2 x", draft.Quoted(p.text))
	case endsInPunctuation(p.text):
		p.Warnf("the last character of %s is read as part of a column's name", draft.Quoted(p.text))
	}
	return nil
}

func isPunctuation(name string) bool { return strings.Trim(name, ",;./)") == "" }

func endsInPunctuation(name string) bool { return strings.IndexByte(",;", name[len(name)-1]) >= 0 }

// isQuotient reports whether the name ends as x/2 does.
func isQuotient(name string) bool {
	stem := strings.TrimRight(name, "0123456789.")
	return stem != name && strings.HasSuffix(stem, "/")
}
