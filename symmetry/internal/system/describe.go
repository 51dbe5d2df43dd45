package system

import (
	"fmt"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// Describe names an inequality for a message.
func (s *System) Describe(q Inequality) string {
	name := s.Problem.Rows[q.Row()].Name
	switch {
	case !s.Finite(q.Opposite()):
		return fmt.Sprintf("row %q", name)
	case q.Side() == lp.UpperSide:
		return fmt.Sprintf("the upper side of row %q", name)
	}
	return fmt.Sprintf("the lower side of row %q", name)
}

// Name names x_j or −x_j for a message.
func (s *System) Name(x lp.SignedColumn) string {
	if x.Negated {
		return fmt.Sprintf("-%q", s.Problem.Columns[x.Column].Name)
	}
	return fmt.Sprintf("%q", s.Problem.Columns[x.Column].Name)
}

// Text writes a number for a message.
func (s *System) Text(x number.ID) string {
	switch x {
	case number.Infinite:
		return "inf"
	case -number.Infinite:
		return "-inf"
	}
	return s.Numbers.Rat(x).RatString()
}

// Difference says how the attributes of x and y differ. It is empty if they do not.
func (s *System) Difference(x, y lp.SignedColumn) string {
	a, b := s.Columns[x.Column].Signed(x.Negated), s.Columns[y.Column].Signed(y.Negated)
	contrast := func(what string, ofX, ofY number.ID) string {
		return fmt.Sprintf("the %s of %s is %s and that of %s is %s", what, s.Name(x), s.Text(ofX), s.Name(y), s.Text(ofY))
	}
	switch {
	case a == b:
		return ""
	case a.Cost != b.Cost:
		return contrast("cost", a.Cost, b.Cost)
	case a.Lower != b.Lower:
		return contrast("lower bound", a.Lower, b.Lower)
	case a.Upper != b.Upper:
		return contrast("upper bound", a.Upper, b.Upper)
	case b.Integer:
		x, y = y, x
	}
	return fmt.Sprintf("%s is an integer column and %s is not", s.Name(x), s.Name(y))
}
