package mip

import (
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/ladder"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/whole"
)

// A relaxation is the linear program of some rows within a box, on the solver that
// lies under a simplex.Solver. It has no fixed columns. A folded one has one column
// and one row for each class of an equitable partition.
//
// A continuous column keeps the problem's own bounds. Tighter ones follow from the
// rows, so they would add only ties.
type relaxation struct {
	*program.Substitution
	program *program.Program
	solver  *ladder.Solver

	rows     [][]int32          // by row: the program's rows that it stands for
	integers []int32            // its integer columns
	current  [][2]program.Limit // by integer column: the limits that the solver has

	constant whole.Int // that the fixed columns add to the objective
	offset   float64   // the same, rounded

	pivotWork int // the cost of a pivot, in the search's units
	numbers   *numbers
	scratch   []sparse.Entry
}

// numbers hands out one rational for each short integer.
type numbers struct {
	small [3]*big.Rat // −1, 0 and 1
	known map[int64]*big.Rat
}

func newNumbers() *numbers {
	return &numbers{[3]*big.Rat{rat.Int(-1), rat.Int(0), rat.Int(1)}, map[int64]*big.Rat{}}
}

func (n *numbers) of(x whole.Int) *big.Rat {
	const maxKnown = 1 << 16
	small, fits := x.Int64()
	switch {
	case fits && -1 <= small && small <= 1:
		return n.small[small+1]
	case !fits || len(n.known) == maxKnown:
		return x.Rat()
	case n.known[small] == nil:
		n.known[small] = x.Rat()
	}
	return n.known[small]
}

func (n *numbers) bounds(limits [2]program.Limit) (b lp.Bounds) {
	if limits[program.Upper].Finite() {
		b.Upper = n.of(limits[program.Upper].Exact())
	}
	if limits[program.Lower].Finite() {
		b.Lower = n.of(limits[program.Lower].Exact().Neg())
	}
	return b
}

func limitsOf(limits []program.Limit, j int) [2]program.Limit {
	return [2]program.Limit{limits[program.Up(j)], limits[program.Down(j)]}
}

// relaxedLimits returns the limits that a relaxation of the box has.
func (s *search) relaxedLimits() []program.Limit {
	limits := slices.Clone(s.box.Limits)
	for j, integer := range s.program.Integer {
		if !integer && !s.box.Fixed(j) {
			copy(limits[2*j:2*j+2], s.program.Limits[2*j:])
		}
	}
	return limits
}

// bindingRows returns the rows that the limits alone do not make redundant.
func (s *search) bindingRows(limits []program.Limit) []int32 {
	return slices.DeleteFunc(slices.Clone(s.rows), func(i int32) bool { return s.program.Rows[i].Redundant(limits) })
}

// singly makes each row a class of its own.
func singly(rows []int32) [][]int32 {
	classes := make([][]int32, len(rows))
	for k := range rows {
		classes[k] = rows[k : k+1]
	}
	return classes
}

// newRelaxation builds the relaxation for a substitution and classes of rows.
func (s *search) newRelaxation(substitution *program.Substitution, rows [][]int32) *relaxation {
	p, n := s.program, len(substitution.First)
	r := &relaxation{Substitution: substitution, program: p, rows: rows, numbers: newNumbers()}
	model := &form.Model{
		Rows: len(rows), Columns: n,
		Cost: slices.Repeat([]*big.Rat{rat.Int(0)}, n+len(rows)), Bounds: make([]lp.Bounds, n, n+len(rows)),
	}
	for k, j := range r.First {
		limits := limitsOf(r.Limits, int(j))
		if model.Bounds[k] = r.numbers.bounds(limits); p.Integer[j] {
			r.integers, r.current = append(r.integers, int32(k)), append(r.current, limits)
		}
	}
	var (
		terms    []program.Term
		values   []*big.Rat
		triplets []lp.Triplet
		places   = map[*big.Rat]int32{}
	)
	for i, class := range rows {
		var constant whole.Int
		terms, constant = r.Apply(terms, &p.Rows[class[0]])
		model.Bounds = append(model.Bounds, r.numbers.bounds(p.Rows[class[0]].SidesWithout(constant)))
		for _, t := range terms {
			x := r.numbers.of(t.Value)
			place, ok := places[x]
			if !ok {
				place, places[x], values = int32(len(values)), int32(len(values)), append(values, x)
			}
			triplets = append(triplets, lp.Triplet{Row: int32(i), Column: t.Index, Value: place})
		}
	}
	matrix, err := lp.NewMatrix(len(rows), n, values, triplets)
	if err != nil {
		panic(err) // it is no larger than the problem's
	}
	terms, r.constant = r.Apply(terms, &p.Rows[p.Objective])
	for _, t := range terms {
		model.Cost[t.Index] = r.numbers.of(t.Value)
	}
	model.Matrix, r.offset = &matrix, r.constant.Float()
	r.solver = ladder.New(model, s.rational)
	r.measure()
	s.lpWork += buildWork * (len(triplets) + n + len(rows))
	return r
}

// buildWork is the work of building and first solving a relaxation, by entry.
const buildWork = 60

func (r *relaxation) measure() {
	rows, columns := r.solver.Dims()
	r.pivotWork = 100 + 8*rows + columns + r.solver.Nonzeros()/2
}

// addRow adds a row of the program.
func (r *relaxation) addRow(i int32) {
	terms, constant := r.Apply(nil, &r.program.Rows[i])
	coefficients := make([]ladder.Coefficient, len(terms))
	for k, t := range terms {
		coefficients[k] = ladder.Coefficient{Index: int(t.Index), Value: r.numbers.of(t.Value)}
	}
	r.solver.AddRow(r.numbers.bounds(r.program.Rows[i].SidesWithout(constant)), coefficients)
	r.rows = append(r.rows, []int32{i})
	r.measure()
}

// removeRows removes the rows that are marked.
func (r *relaxation) removeRows(removed []bool) {
	r.solver.RemoveRows(removed)
	kept := r.rows[:0]
	for i, class := range r.rows {
		if !removed[i] {
			kept = append(kept, class)
		}
	}
	r.rows = kept
	r.measure()
}

// follow gives the solver the box's bounds on the integer columns.
func (r *relaxation) follow(box *program.Box) {
	for k, column := range r.integers {
		if limits := limitsOf(box.Limits, int(r.First[column])); limits != r.current[k] {
			r.current[k] = limits
			r.solver.SetBounds(int(column), r.numbers.bounds(limits))
		}
	}
}

// objective returns the value after a probe.
func (r *relaxation) objective(outcome form.Outcome) float64 {
	switch outcome {
	case form.Failed, form.Unbounded:
		return math.Inf(-1)
	case form.Infeasible:
		return math.Inf(1)
	}
	return r.solver.Objective() + r.offset
}

// point sets x to the basic solution after a probe.
func (r *relaxation) point(x []float64) {
	for j, class := range r.Class {
		if class == program.Constant {
			x[j] = r.Limits[program.Up(j)].Float
		} else {
			x[j] = r.solver.Value(int(class))
		}
	}
}

// exactPoint returns the program's columns, given the relaxation's. The fixed ones
// are zero for a ray.
func (r *relaxation) exactPoint(point []*big.Rat, isRay bool) []*big.Rat {
	x := make([]*big.Rat, len(r.Class))
	for j, class := range r.Class {
		switch {
		case class != program.Constant:
			x[j] = point[class]
		case isRay:
			x[j] = r.numbers.of(whole.Int{})
		default:
			x[j] = r.numbers.of(r.Limits[program.Up(j)].Exact())
		}
	}
	return x
}

// multipliers returns those of the last probe by row of the program, in the storage of
// others. The rows of a class share theirs.
func (r *relaxation) multipliers(storage []sparse.Entry) []sparse.Entry {
	r.scratch = r.solver.Multipliers(r.scratch[:0])
	return r.lift(storage, r.scratch)
}

func (r *relaxation) lift(storage, y []sparse.Entry) []sparse.Entry {
	lifted := storage[:0]
	for _, e := range y {
		for _, i := range r.rows[e.Index] {
			lifted = append(lifted, sparse.Entry{Index: i, Value: e.Value / float64(len(r.rows[e.Index]))})
		}
	}
	return lifted
}

// exactMultipliers returns a whole multiple of y by row of the program, and the factor.
func (r *relaxation) exactMultipliers(y []*big.Rat) (terms []program.Term, scale whole.Int) {
	scale = whole.Of(1)
	shares := make([]*big.Rat, len(y))
	for k, x := range y {
		if shares[k] = x; len(r.rows[k]) > 1 {
			shares[k] = new(big.Rat).Quo(x, rat.Int(int64(len(r.rows[k]))))
		}
		scale = scale.WithDenominator(shares[k])
	}
	for k, x := range shares {
		if x.Sign() != 0 {
			value := scale.Times(x)
			for _, i := range r.rows[k] {
				terms = append(terms, program.Term{Index: i, Value: value})
			}
		}
	}
	return terms, scale
}
