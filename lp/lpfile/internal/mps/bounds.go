package mps

import (
	"math/big"
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// readBound reads a line of BOUNDS: a type, a set's name or none, a column, and
// for most types a number.
func (r *reader) readBound() error {
	kind, f := strings.ToUpper(r.fields[0].Text), r.fields[1:]
	hasValue := true
	switch kind {
	case "LO", "UP", "FX", "LI", "UI":
	case "FR", "MI", "PL", "BV":
		// Some programs add a number that means nothing.
		hasValue = len(f) == 3 || len(f) == 2 && r.lacksSetName(f)
	case "SC", "SI":
		return r.NotLinear("semi-continuous columns (bound type " + kind + ")")
	default:
		return r.Errorf("unknown bound type %s", draft.Quoted(r.fields[0].Text))
	}
	var value intern.Word
	if hasValue && len(f) > 0 {
		value, f = f[len(f)-1], f[:len(f)-1]
	}
	if len(f) != 1 && len(f) != 2 {
		return r.Errorf("expected a bound's type, set, column and value, found %s", r.quoteLine())
	}
	setName, name := "", f[len(f)-1]
	if len(f) == 2 {
		setName = f[0].Text
	}
	j := r.FindColumn(name)
	if j < 0 && hasValue && r.FindColumn(value) >= 0 {
		return r.Errorf("the %s bound of column %s has no value", kind, draft.Quoted(value.Text))
	} else if j < 0 && name.Text == r.sets[boundsSection].first {
		return r.Errorf("unknown column %s", draft.Quoted(name.Text))
	}
	var x draft.Extended
	if hasValue {
		var err error
		if x, err = r.Bound(value); err != nil {
			return err
		}
	}
	if !r.inFirstSet(setName) {
		return nil
	}
	if j < 0 {
		j = r.AddColumn(name)
		r.Warnf("column %s is only in BOUNDS, so it has no cost and is in no row", draft.Quoted(name.Text))
	}
	return r.setBound(j, kind, x)
}

// lacksSetName tells "column number" from "set column".
func (r *reader) lacksSetName(f []intern.Word) bool {
	if s := r.sets[boundsSection]; s.started && s.first == "" {
		return r.FindColumn(f[0]) >= 0
	}
	return r.FindColumn(f[1]) < 0 && r.FindColumn(f[0]) >= 0
}

func (r *reader) setBound(j int32, kind string, x draft.Extended) error {
	lower, upper := x, x
	switch kind {
	case "BV":
		lower, upper = draft.Finite(r.Zero), draft.Finite(r.One)
	case "FR", "MI", "PL":
		lower, upper = draft.Extended{Sign: -1}, draft.Extended{Sign: 1}
	}
	if kind == "BV" || kind == "LI" || kind == "UI" {
		r.Columns[j].Integer = true
	}
	if kind != "UP" && kind != "UI" && kind != "PL" {
		if err := r.SetLower(j, lower); err != nil {
			return err
		}
	}
	if kind != "LO" && kind != "LI" && kind != "MI" {
		return r.SetUpper(j, upper)
	}
	return nil
}

// settleBounds applies the rules for bounds that the file leaves out.
func (r *reader) settleBounds() {
	for j := range r.Columns {
		c := &r.Columns[j]
		switch given := r.Given(j); {
		case c.Integer && given == draft.Given{}:
			c.Upper = r.One
		case given.Lower == 0 && isNegative(c.Upper):
			c.Lower, r.Line = nil, given.Upper
			r.Warnf("column %s has a negative upper bound and no lower one, so its lower bound becomes -infinity",
				draft.Quoted(c.Name))
		}
	}
}

func isNegative(x *big.Rat) bool { return x != nil && x.Sign() < 0 }
