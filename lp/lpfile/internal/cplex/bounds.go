package cplex

import (
	"errors"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
	"github.com/orbitlp/orbitlp/rat"
)

// readBound reads "x free", or a column with a bound on one side or on both.
func (p *parser) readBound() error {
	var first draft.Extended
	relation := stray
	if p.kind != name {
		var err error
		if first, err = p.readBoundValue(); err != nil {
			return err
		}
		if relation = p.kind.reversed(); !relation.isRelation() {
			return p.unexpected("<=, >= or = in a bound")
		}
		p.advance()
	}
	j, err := p.readDeclared()
	if err != nil {
		return err
	}
	if relation.isRelation() {
		if err := p.setBound(j, relation, first); err != nil || !p.kind.isRelation() {
			return err
		}
		if p.kind == equals || p.kind != relation.reversed() {
			return p.Errorf("a bound with two sides needs <= twice or >= twice")
		}
	}
	return p.readBoundAfter(j)
}

// readBoundAfter reads what follows the column of a bound.
func (p *parser) readBoundAfter(j int32) error {
	relation := p.kind
	if isFree(p.token) {
		p.advance()
		return errors.Join(p.SetLower(j, draft.Extended{Sign: -1}), p.SetUpper(j, draft.Extended{Sign: 1}))
	}
	if !relation.isRelation() {
		return p.unexpected("<=, >=, = or free in a bound")
	}
	p.advance()
	x, err := p.readBoundValue()
	if err != nil {
		return err
	}
	return p.setBound(j, relation, x)
}

func (p *parser) readBoundValue() (draft.Extended, error) {
	negative := p.readSigns()
	if p.kind != number && p.kind != infinity {
		return draft.Extended{}, p.unexpected("a number in a bound")
	}
	c := constant{intern.Of(p.text), negative, p.line}
	if touched := nameSize(p.source[p.end:]); touched > 0 {
		c.word = intern.Of(p.source[p.start : p.end+touched]) // to be refused whole
	}
	p.advance()
	return p.extended(c, p.Bound)
}

func (p *parser) setBound(j int32, relation kind, x draft.Extended) error {
	if relation != atMost {
		if err := p.SetLower(j, x); err != nil {
			return err
		}
	}
	if relation != atLeast {
		return p.SetUpper(j, x)
	}
	return nil
}

// readDeclared reads the column of a bound or an integer mark. A new one may be
// a slip of the pen.
func (p *parser) readDeclared() (int32, error) {
	if p.kind != name {
		return 0, p.unexpected("a column")
	}
	p.Line = p.line
	known := len(p.Columns)
	j, err := p.readColumn()
	if err == nil && int(j) == known {
		p.Warnf("column %s is in neither the objective nor a row", draft.Quoted(p.Columns[j].Name))
	}
	return j, err
}

func (p *parser) readInteger() error {
	j, err := p.readDeclared()
	if err != nil {
		return err
	}
	p.Columns[j].Integer = true
	if p.section == binarySection {
		p.binaries = append(p.binaries, mention{j, p.Line})
	} else if p.origin == xpress && p.inIntegers {
		p.unitIntegers = append(p.unitIntegers, mention{j, p.Line})
	}
	return nil
}

// settleBounds cuts the bounds of binary columns down to [0, 1], and warns of
// those that other readers set differently.
func (p *parser) settleBounds() {
	for _, m := range p.binaries {
		c := &p.Columns[m.column]
		below, above := c.Lower != nil && c.Lower.Sign() < 0, c.Upper != nil && rat.Cmp(c.Upper, p.One) > 0
		if p.Line = m.line; below || above {
			p.Warnf("the bounds of binary column %s are cut down to [0, 1]", draft.Quoted(c.Name))
		}
		if c.Lower == nil || below {
			c.Lower = p.Zero
		}
		if c.Upper == nil || above {
			c.Upper = p.One
		}
	}
	for _, m := range p.unitIntegers {
		if c := &p.Columns[m.column]; p.Given(int(m.column)) == (draft.Given{}) && c.Upper == nil {
			c.Upper, p.Line = p.One, m.line
			p.Warnf("column %s has no bounds, so it lies in [0, 1], as Xpress means by this section; list it under Generals for [0, ∞)", draft.Quoted(c.Name))
		}
	}
	p.WarnOfNegativeUppers()
}
