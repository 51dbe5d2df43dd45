package cplex

import (
	"slices"
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// spacing gathers the signs that a file without Gurobi's heading was written in
// its way all the same, so that make-1 or 2nd was meant as one name.
type spacing struct {
	typed   bool // an operator other than a hyphen touches a word
	airy    bool // an operator stands between blanks
	hyphens []hyphen
	alone   []bool // by column: it stands somewhere with no hyphen beside it

	lastColumn    int32 // the one read last
	lastColumnEnd int

	glued      map[string]*gluing // the columns that digits touch
	firstGlued spot
	mixed      bool // some such column also stands apart from its coefficient
}

// A spot is a word on a line. The zero value is none.
type spot struct {
	start, line int
}

// A hyphen is a minus that touches a word on each side.
type hyphen struct {
	spot
	before int32 // a column, or -1 for a number
	after  string
}

// A gluing is the record of a column that has only stood right after digits.
type gluing struct {
	digits   string // the first
	row      int32  // the last
	uses     int
	varies   bool // other digits have stood before it
	repeated bool // it stands twice in one sum
}

// watchOperator looks at the blanks round the current sign or relation.
func (p *parser) watchOperator() {
	if p.typed || p.spaced {
		return
	}
	before, after := byteAt(p.source, p.start-1), byteAt(p.source, p.end)
	switch {
	case before <= ' ' && after <= ' ':
		p.airy = true
	case p.kind.isSign() && (before <= ' ' || before == ':'): // as in -3
	case p.kind == minus && after > ' ':
		h := hyphen{spot: spot{p.start, p.line}, before: p.lastColumn, after: p.ahead().text}
		if p.lastColumnEnd != p.start {
			h.before = -1
		}
		p.hyphens = append(p.hyphens, h)
	default:
		p.typed = true
	}
}

// watchColumn looks at whether a hyphen touches the current token, column j.
func (p *parser) watchColumn(j int32) {
	if p.typed || p.spaced {
		return
	}
	if p.lastColumn, p.lastColumnEnd = j, p.end; int(j) == len(p.alone) {
		p.alone = draft.Append(p.alone, false)
	}
	hyphenated := len(p.hyphens) > 0 && p.hyphens[len(p.hyphens)-1].start == p.start-1
	p.alone[j] = p.alone[j] || !hyphenated && byteAt(p.source, p.end) != '-'
}

// isDifference reports whether both sides of a hyphen are columns in their own right.
func (p *parser) isDifference(h hyphen) bool {
	after := p.FindColumn(intern.Of(h.after))
	return h.before >= 0 && after >= 0 && p.alone[h.before] && p.alone[after]
}

// watchCoefficient looks at whether the current column touches its coefficient.
func (p *parser) watchCoefficient(row int32, coefficient string) {
	if p.typed || p.mixed || p.spaced {
		return
	}
	touches := isDigit(p.source[p.start-1])
	if !touches && len(p.glued) == 0 {
		return
	}
	switch g := p.glued[p.text]; {
	case g == nil && !touches:
	case !touches || g == nil && p.isKnown(p.text) || strings.Contains(coefficient, "."):
		p.mixed = true
	case g == nil:
		if p.glued == nil {
			p.glued, p.firstGlued = map[string]*gluing{}, spot{p.start, p.line}
		}
		p.glued[p.text] = &gluing{digits: coefficient, row: row, uses: 1}
	default:
		g.varies, g.repeated = g.varies || g.digits != coefficient, g.repeated || g.row == row
		g.row, g.uses = row, g.uses+1
	}
}

// looksGlued reports whether all the digits that touch columns behave as parts of
// names do: they come back unchanged, or tell two columns of one sum apart.
func (s *spacing) looksGlued() bool {
	for _, g := range s.glued {
		if g.uses < 2 || g.varies && !g.repeated {
			return false
		}
	}
	return len(s.glued) > 0 && !s.mixed
}

func (p *parser) warnOfSpacing() {
	if p.typed || !p.airy {
		return
	}
	const advice = `to read it as one name, as Gurobi does, start the file with the line "\ LP format - for model browsing"`
	if k := slices.IndexFunc(p.hyphens, func(h hyphen) bool { return !p.isDifference(h) }); k >= 0 {
		p.Line = p.hyphens[k].line
		p.Warnf("%s is read as a difference, though every other operator has blanks round it; %s", p.wordAt(p.hyphens[k].spot), advice)
	}
	if p.Line = p.firstGlued.line; p.looksGlued() {
		p.Warnf("%s is read as a coefficient and a column, though the column never stands alone; %s", p.wordAt(p.firstGlued), advice)
	}
}

// wordAt returns all that stands between blanks at a spot.
func (p *parser) wordAt(s spot) draft.Quoted {
	start := 1 + strings.LastIndexFunc(p.source[:s.start], func(r rune) bool { return r <= ' ' })
	return draft.Quoted(p.source[start : start+wordSize(p.source[start:])])
}
