package cplex

import (
	"math/big"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// A place says where the terms of a sum go, and how the sum ends.
type place struct {
	row     int32 // or draft.ObjectiveRow
	negated bool  // the terms change sides
	right   bool  // the sum follows a relation, so the end of a line may end the row
	inner   bool  // the sum follows a constant and a relation, so a second relation may come
	named   bool  // the row has a label
	goesOn  bool  // the sum is known to go on past the end of its line
}

// A sum is what is left of a side once its terms are in the draft.
type sum struct {
	terms, constants int
	last             constant
	earlier          *big.Rat // the total of the other constants, or nil
}

// A constant is a number that has not been read, since where it stands decides
// whether it may be infinite.
type constant struct {
	word     intern.Word
	negative bool
	line     int
}

// readSum reads terms and constants with signs between them.
func (p *parser) readSum(at place) (sum, error) {
	var s sum
	for {
		if err := p.readTerm(&s, &at); err != nil {
			return s, err
		}
		if !p.kind.isSign() || p.startsLine && !p.continues(&s, &at) {
			return s, nil
		}
	}
}

// readSigns reads any number of signs and reports whether they come to a minus.
func (p *parser) readSigns() (negative bool) {
	for ; p.kind.isSign(); p.advance() {
		p.watchOperator()
		negative = negative != (p.kind == minus)
	}
	return negative
}

func (p *parser) readTerm(s *sum, at *place) error {
	c := constant{negative: p.readSigns(), word: intern.Of("1"), line: p.line}
	switch p.kind {
	case infinity:
		c.word = intern.Of(p.text)
		p.advance()
		return p.addConstant(s, c)
	case number:
		if !p.spaced {
			p.splitExponent(at)
			p.doubtNumber()
		}
		c.word = intern.Of(p.text)
		if p.advance(); p.kind == times {
			p.advance()
		} else if !p.hasColumn(s, at) {
			return p.addConstant(s, c)
		}
	default:
	}
	if p.kind != name || p.startsLine && p.opensSection() {
		return p.unexpected("a number or a column")
	}
	p.Line = c.line
	value, err := p.Number(c.word)
	if err != nil {
		return err
	}
	p.watchCoefficient(at.row, c.word.Text)
	j, err := p.readColumn()
	if err != nil {
		return err
	}
	if p.kind == times {
		if next := p.ahead(); next.kind == name {
			return p.NotLinear("quadratic terms")
		}
	}
	if c.negative != at.negated {
		value = p.Negative(value)
	}
	s.terms++
	p.AddTerm(at.row, j, value)
	return nil
}

// hasColumn reports whether the number just read is the coefficient of the
// current token.
func (p *parser) hasColumn(s *sum, at *place) bool {
	switch {
	case p.kind != name:
		return false
	case p.startsLine:
		return !p.atSectionEnd() && (!at.right || at.inner && p.continues(s, at))
	case at.right && p.atSectionEnd() && !p.isKnown(p.text):
		// The whole model may be on one line.
		next := p.ahead()
		return next.startsLine && next.kind != endOfFile
	case at.row == draft.ObjectiveRow && p.text[0]|0x20 == 's':
		_, tokens := p.keyword()
		return tokens != 2
	}
	return true
}

// opensSection reports whether a word that stands where a column must is a
// keyword all the same.
func (p *parser) opensSection() bool {
	s, tokens := p.keyword()
	return s != noSection && !p.isKnown(p.text) && (tokens > 1 || rareSectionOf(p.text) == noSection)
}

// readColumn reads a name, and adds its column if it is new.
func (p *parser) readColumn() (int32, error) {
	word := intern.Of(p.text)
	j := p.FindColumn(word)
	if j < 0 {
		if err := p.checkName(); err != nil {
			return 0, err
		}
		j = p.AddColumn(word)
		p.doubtColumn(j)
	} else if len(p.hexadecimal) > 0 {
		delete(p.hexadecimal, j)
	}
	p.countSetType()
	p.watchColumn(j)
	p.advance()
	return j, nil
}

func (p *parser) addConstant(s *sum, c constant) (err error) {
	if s.constants > 0 {
		s.earlier, err = p.finite(*s)
	}
	s.last = c
	s.constants++
	return err
}

// finite returns the total of the constants of a sum.
func (p *parser) finite(s sum) (*big.Rat, error) {
	if s.constants == 0 {
		return p.Zero, nil
	}
	p.Line = s.last.line
	id, err := p.Number(s.last.word)
	if err != nil {
		return nil, err
	}
	if s.last.negative {
		id = p.Negative(id)
	}
	if s.earlier != nil {
		return new(big.Rat).Add(s.earlier, p.Value(id)), nil
	}
	return p.Value(id), nil
}

// extended reads a constant that may be infinite, by Side or by Bound.
func (p *parser) extended(c constant, read func(intern.Word) (draft.Extended, error)) (draft.Extended, error) {
	p.Line = c.line
	x, err := read(c.word)
	if err != nil || !c.negative {
		return x, err
	}
	if x.Value == nil {
		return draft.Extended{Sign: -x.Sign}, nil
	}
	value, err := p.finite(sum{constants: 1, last: c})
	return draft.Finite(value), err
}

// continues decides whether the current token, which starts a line, goes on with
// a sum or starts a row without a label. A relation further on must belong to a
// new row, unless this one can take a second.
func (p *parser) continues(s *sum, at *place) bool {
	if !at.right || at.goesOn {
		return true
	}
	p.Line = p.line
	switch relation := p.relationAhead(); {
	case relation && !at.inner:
		if s.terms > 0 {
			p.Warnf("this line is read as a new row, not as more of the one before; give it a label to be sure")
		}
		return false
	case relation && (!at.named || s.terms == 0):
		p.Warnf("this line is read as more of the row before, not as a new one; label the rows to be sure")
	}
	at.goesOn = true
	return true
}

// relationAhead reports whether a relation ends the sum that starts here.
func (p *parser) relationAhead() bool {
	for before, l := p.kind, p.ahead(); ; l.advance() {
		switch {
		case l.kind.isSign() || l.kind == times:
		case l.kind == number && before.isSign(), l.kind == name && before != name:
		default:
			return l.kind.isRelation()
		}
		before = l.kind
	}
}
