package program

import (
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/simplex/mip/internal/whole"
)

var one = whole.Of(1)

// An Adder adds up multiples of rows exactly, in machine words where they fit. The
// zero value is ready for use.
type Adder struct {
	words   []int64     // by column; zero between calls
	wholes  []whole.Int // likewise
	touched []int32
}

// Add appends the nonzero coefficients of Σ y_i·A_i, by rising column.
func (a *Adder) Add(sum []Term, p *Program, y []Term) []Term {
	n, size, entries := p.Columns(), 0.0, 0
	for _, t := range y {
		row := &p.Rows[t.Index]
		if size += math.Abs(t.Value.Float()) * row.Largest; !row.Short() {
			size = math.Inf(1)
		}
		entries += len(row.Literals)
	}
	a.list(p, y, entries)
	if !(size < 1<<62) {
		return a.addWholes(sum, p, y)
	}
	if len(a.words) < 2*n {
		a.words = make([]int64, 2*n)
	}
	words := a.words // by literal
	for _, t := range y {
		row := &p.Rows[t.Index]
		multiplier, _ := t.Value.Int64()
		for k, size := range row.Sizes {
			words[row.Literals[k]] += multiplier * int64(size)
		}
	}
	for _, j := range a.touched {
		if x := words[2*j] - words[2*j+1]; x != 0 {
			sum = append(sum, Term{j, whole.Of(x)})
		}
		words[2*j], words[2*j+1] = 0, 0
	}
	return sum
}

// list sets touched to rising columns that include those of the rows.
func (a *Adder) list(p *Program, y []Term, entries int) {
	const sortingCost = 16 // of one entry, in visits of a column
	a.touched = a.touched[:0]
	if sortingCost*entries > p.Columns() {
		for j := range int32(p.Columns()) {
			a.touched = append(a.touched, j)
		}
		return
	}
	for _, t := range y {
		for _, l := range p.Rows[t.Index].Literals {
			a.touched = append(a.touched, int32(l.Column()))
		}
	}
	slices.Sort(a.touched)
	a.touched = slices.Compact(a.touched)
}

func (a *Adder) addWholes(sum []Term, p *Program, y []Term) []Term {
	if len(a.wholes) < p.Columns() {
		a.wholes = make([]whole.Int, p.Columns())
	}
	for _, t := range y {
		row := &p.Rows[t.Index]
		for k := range row.Literals {
			e := row.Term(k)
			a.wholes[e.Index] = a.wholes[e.Index].Add(t.Value.Mul(e.Value))
		}
	}
	for _, j := range a.touched {
		if a.wholes[j].Sign() != 0 {
			sum = append(sum, Term{j, a.wholes[j]})
			a.wholes[j] = whole.Int{}
		}
	}
	return sum
}

// A Sum is the inequality a·x ≥ r that multipliers on the rows give, held against
// a box. A positive multiplier uses its row's lower side, and a negative one the
// upper. The zero value is ready for Set.
type Sum struct {
	adder Adder
	terms []Term

	// Slack is by how much a·x can exceed r within the box, rounded up. It leaves
	// out the columns whose bound is infinite on the side that counts.
	Slack     whole.Int
	Unlimited int  // how many those are; more than one also if a side is infinite
	strict    bool // whether a·x must exceed r
}

// Set adds up the rows.
func (s *Sum) Set(p *Program, box *Box, y []Term) {
	s.Slack, s.Unlimited, s.strict = whole.Int{}, 0, false
	for _, t := range y {
		side := p.Rows[t.Index].Sides[max(t.Value.Sign(), 0)]
		switch {
		case !side.Finite():
			s.Unlimited = 2
			return
		case int(t.Index) == p.Objective && p.Step.Sign() == 0:
			s.Slack, s.strict = s.Slack.Add(whole.Ceil(new(big.Rat).Mul(t.Value.Abs().Rat(), p.best))), true
		default:
			s.Slack = s.Slack.Add(t.Value.Abs().Mul(side.Exact()))
		}
	}
	s.terms = s.adder.Add(s.terms[:0], p, y)
	for _, t := range s.terms {
		switch limit := box.Limits[literalOf(t)]; {
		case limit.Float == 0:
		case limit.Finite():
			s.Slack = s.Slack.Add(t.Value.Abs().Mul(limit.Exact()))
		default:
			s.Unlimited++
		}
	}
}

// literalOf returns the literal that a term is a positive multiple of.
func literalOf(t Term) Literal {
	if t.Value.Sign() < 0 {
		return Down(int(t.Index))
	}
	return Up(int(t.Index))
}

// wholeSlack returns the greatest whole number by which a·x may fall short of its
// greatest value.
func (s *Sum) wholeSlack() whole.Int {
	if s.strict {
		return s.Slack.Sub(one)
	}
	return s.Slack
}

// Refutes reports whether no point of the box meets the inequality.
func (s *Sum) Refutes() bool { return s.Unlimited == 0 && s.wholeSlack().Sign() < 0 }

// Narrow cuts the box by what an inequality that does not refute it implies: for
// integer columns, and for continuous ones that had no bound.
func (s *Sum) Narrow(p *Program, box *Box) {
	if s.Unlimited > 1 {
		return
	}
	slack := s.wholeSlack()
	rough := slack.Float()
	for _, t := range s.terms {
		l, j := literalOf(t), int(t.Index)
		limit, size := box.Limits[l], t.Value.Abs()
		var origin whole.Int
		if limit.Finite() {
			if s.Unlimited == 1 || size.Float()*box.Width(j) < rough {
				continue
			}
			origin = limit.Exact()
		}
		if p.Integer[j] {
			box.Cut(Bound{Literal: l.Opposite(), Limit: LimitOf(slack.Div(size).Sub(origin))})
		} else if !box.Limits[l.Opposite()].Finite() {
			box.Cut(Bound{Literal: l.Opposite(), Limit: LimitOf(s.Slack.DivUp(size).Sub(origin))})
		}
	}
}

// Weight estimates by how much a change of one in a row's multiplier can change the
// slack of a sum. It tells how finely multipliers must be rounded.
func (b *Box) Weight(r *Row) float64 {
	weight := 0.0
	for k, l := range r.Literals {
		if width := b.Width(l.Column()); width <= vast {
			weight += r.Sizes[k] * width
		} else {
			weight += r.Sizes[k]
		}
	}
	return weight
}
