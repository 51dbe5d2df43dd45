package explain

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// A sheet is a problem with its rows and columns in the order of their classes.
type sheet struct {
	problem       *lp.Problem
	rows, columns []member
}

// A member is a row or a column, with what becomes of it in the last problem.
type member struct {
	index  int
	class  int      // a row or column of the last problem, or noClass
	factor *big.Rat // that makes it like the others of its class
}

// noClass holds the columns that are fixed at zero, and the rows with no bound.
const noClass = -1

// newSheet returns p with each row and column in a class of its own.
func newSheet(p *lp.Problem) sheet {
	one := rat.Int(1)
	alone := func(n int) []member {
		members := make([]member, n)
		for k := range members {
			members[k] = member{k, k, one}
		}
		return members
	}
	return sheet{p, alone(len(p.Rows)), alone(len(p.Columns))}
}

// sortedModel follows the model's rows and columns through every round.
func (w *Walk) sortedModel() sheet {
	s := newSheet(w.problems[0])
	// The sides of a row can end in different classes. It follows one of them.
	sides := make([]lp.Side, len(s.rows))
	for i, row := range s.problem.Rows {
		if row.Upper == nil {
			sides[i] = lp.LowerSide
		}
	}
	for k, r := range w.rounds {
		s.followColumns(r.step(), len(w.problems[k].Columns))
		s.followRows(r.step(), len(w.problems[k].Rows), sides)
	}
	byClass := func(a, b member) int { return cmp.Compare(uint(a.class), uint(b.class)) } // noClass last
	slices.SortStableFunc(s.rows, byClass)
	slices.SortStableFunc(s.columns, byClass)
	return s
}

func (s sheet) followColumns(step lp.Step, n int) {
	images := slices.Repeat([]lp.SignedColumn{{Column: noClass}}, n)
	for k, class := range step.Columns {
		for _, x := range class.Members {
			images[x.Column] = lp.SignedColumn{Column: k, Negated: x.Negated}
		}
	}
	for j, m := range s.columns {
		if m.class != noClass {
			s.columns[j].class, s.columns[j].factor = images[m.class].Column, times(m.factor, nil, images[m.class].Negated)
		}
	}
}

func (s sheet) followRows(step lp.Step, m int, sides []lp.Side) {
	images := slices.Repeat([][2]lp.Inequality{{{Row: noClass}, {Row: noClass}}}, m)
	for k, class := range step.Rows {
		for side, members := range [...][]lp.Inequality{lp.UpperSide: class.Upper, lp.LowerSide: class.Lower} {
			for _, q := range members {
				images[q.Row][q.Side] = lp.Inequality{Row: k, Side: lp.Side(side), Scale: q.Scale}
			}
		}
	}
	for i, m := range s.rows {
		if m.class != noClass {
			to := images[m.class][sides[i]]
			s.rows[i].class, s.rows[i].factor, sides[i] = to.Row, times(m.factor, to.Scale, to.Side != sides[i]), to.Side
		}
	}
}

// times returns ±x·factor. A nil x stays nil, and a nil factor is one.
func times(x, factor *big.Rat, negated bool) *big.Rat {
	if x != nil && factor != nil {
		x = new(big.Rat).Mul(x, factor)
	}
	if x != nil && negated {
		x = new(big.Rat).Neg(x)
	}
	return x
}

func (s sheet) columnLabel(m member) string { return m.label(s.problem.Columns[m.index].Name) }
func (s sheet) rowLabel(m member) string    { return m.label(s.problem.Rows[m.index].Name) }

func (m member) label(given string) string {
	switch factor := brief(m.factor); factor {
	case "1":
		return name(given)
	case "-1":
		return "-" + name(given)
	default:
		return factor + "·" + name(given)
	}
}

// rowBounds returns the bounds of a row times its factor.
func (s sheet) rowBounds(m member) lp.Bounds {
	b := s.problem.Rows[m.index].Bounds
	if m.factor.Sign() < 0 {
		b.Lower, b.Upper = b.Upper, b.Lower
	}
	return lp.Bounds{Lower: times(b.Lower, m.factor, false), Upper: times(b.Upper, m.factor, false)}
}

// entries returns the costs and then the rows, sorted and times their factors.
// Zeros of the matrix are nil.
func (s sheet) entries() [][]*big.Rat {
	lines, position := make([][]*big.Rat, 1+len(s.rows)), positions(s.columns)
	for _, column := range s.columns {
		lines[0] = append(lines[0], times(s.problem.Columns[column.index].Cost, column.factor, false))
	}
	for k, row := range s.rows {
		lines[1+k] = make([]*big.Rat, len(s.columns))
		for _, e := range s.problem.Matrix.Row(row.index) {
			at := position[e.Index]
			lines[1+k][at] = times(times(s.problem.Matrix.Values()[e.Value], row.factor, false), s.columns[at].factor, false)
		}
	}
	return lines
}

// positions returns where each row or column stands among the members.
func positions(members []member) []int {
	position := make([]int, len(members))
	for at, m := range members {
		position[m.index] = at
	}
	return position
}

// A run is the members from one position up to another, which share a class.
type run struct{ from, to, class int }

func runs(members []member) []run {
	var all []run
	for at, m := range members {
		if at == 0 || m.class != members[at-1].class {
			all = append(all, run{at, at, m.class})
		}
		all[len(all)-1].to++
	}
	return all
}

// brief writes a number for a cell of the picture.
func brief(x *big.Rat) string { return fitted(x, rat.Format, 9) }
