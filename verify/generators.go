package verify

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// checkGenerators checks that each generator of a step is a symmetry of p: a
// signed permutation g that keeps costs and bounds, and for which some
// permutation σ of the inequalities gives P_σ A P_g = A and b^σ = b. Such a σ
// exists exactly if each inequality occurs as often after g as before.
//
// If the step scales some row, positive multiples of an inequality count as
// equal.
func checkGenerators(ctx context.Context, p *lp.Problem, step *lp.Step) error {
	if len(step.Generators) == 0 {
		return nil
	}
	s := newSystem(ctx, p, slices.ContainsFunc(step.Rows, hasScale))
	for k, g := range step.Generators {
		if err := s.checkSymmetry(ctx, g); err != nil {
			return within(fmt.Sprintf("generator %d", k+1), err)
		}
	}
	return nil
}

func hasScale(class lp.RowClass) bool {
	scaled := func(q lp.Inequality) bool { return q.Scale != nil && !equal(q.Scale, big.NewRat(1, 1)) }
	return slices.ContainsFunc(class.Lower, scaled) || slices.ContainsFunc(class.Upper, scaled)
}

// A system is the rows of a problem with a label in place of each number. Equal
// numbers have equal labels, and opposite numbers opposite labels.
type system struct {
	*lp.Problem
	labels  map[string]int32 // of the positive numbers met so far
	rows    [][]labelled     // by rising column
	columns [][]int32        // the same labels, in the order of Matrix.Column
	sides   [][2]int32       // by row and side; only the finite ones matter

	numbers  map[string]int32 // of the spellings met so far, from 1
	numbered [][]int32        // by row: those of its inequalities, once they are met

	unmatched []int32 // scratch by number, like the rest by row; all zero between uses
	image     []int32
	changed   []bool
}

type labelled struct{ column, label int32 }

// newSystem labels the rows of p. If asked to normalise, it first divides each
// by its largest absolute coefficient, which no signed permutation changes.
func newSystem(ctx context.Context, p *lp.Problem, normalise bool) *system {
	m := len(p.Rows)
	s := &system{
		Problem: p, labels: map[string]int32{}, numbers: map[string]int32{},
		rows: make([][]labelled, m), columns: make([][]int32, len(p.Columns)), sides: make([][2]int32, m),
		numbered: make([][]int32, m), unmatched: make([]int32, 2*m+1), image: make([]int32, m), changed: make([]bool, m),
	}
	values := p.Matrix.Values()
	type quotient struct{ x, divisor *big.Rat }
	known := map[quotient]int32{}
	label := func(x, divisor *big.Rat) int32 {
		q := quotient{x, divisor}
		if _, ok := known[q]; !ok && x != nil {
			known[q] = s.label(new(big.Rat).Quo(x, divisor))
		}
		return known[q]
	}
	sizes := make([]*big.Rat, len(values))
	for k, x := range values {
		sizes[k] = new(big.Rat).Abs(x)
	}
	one := big.NewRat(1, 1)
	var scratch sum
	for i := 0; i < len(p.Rows) && ctx.Err() == nil; i++ {
		divisor := one
		for k, e := range p.Matrix.Row(i) {
			if size := sizes[e.Value]; normalise && size != divisor && (k == 0 || scratch.compare(fractionOf(size), fractionOf(divisor)) > 0) {
				divisor = size
			}
		}
		for _, e := range p.Matrix.Row(i) {
			x := labelled{e.Index, label(values[e.Value], divisor)}
			s.rows[i], s.columns[x.column] = append(s.rows[i], x), append(s.columns[x.column], x.label)
		}
		s.sides[i][lp.LowerSide] = label(p.Rows[i].Lower, divisor)
		s.sides[i][lp.UpperSide] = label(p.Rows[i].Upper, divisor)
	}
	return s
}

func (s *system) label(x *big.Rat) int32 {
	size := new(big.Rat).Abs(x).RatString()
	if s.labels[size] == 0 {
		s.labels[size] = int32(len(s.labels) + 1)
	}
	return int32(x.Sign()) * s.labels[size]
}

// A permutation gives the image of each column that it moves.
type permutation map[int32]lp.SignedColumn

func (g permutation) apply(x labelled) labelled {
	to, moved := g[x.column]
	switch {
	case !moved:
		return x
	case to.Negated:
		return labelled{int32(to.Column), -x.label}
	}
	return labelled{int32(to.Column), x.label}
}

func (s *system) checkSymmetry(ctx context.Context, moves lp.Generator) error {
	g, err := s.permutationOf(moves)
	if err != nil {
		return err
	}
	for _, move := range moves {
		if err := checkAlike(signedColumn(s.Problem, move.To), s.Columns[move.From], "that goes to it"); err != nil {
			return err
		}
	}
	changed := s.changedRows(ctx, moves)
	for _, i := range changed {
		for _, k := range s.numbersOf(i) {
			s.unmatched[k]++
		}
	}
	for _, i := range changed {
		for _, key := range s.inequalities(i, g) {
			k := s.numbers[key] // 0, which no row has, for a spelling that is new
			if s.unmatched[k]--; s.unmatched[k] < 0 {
				clear(s.unmatched)
				return place{row: s.Rows[i].Name}.reject("it goes to an inequality that the model lacks, or has fewer times")
			}
		}
	}
	return ctx.Err()
}

// numbersOf returns a number for each inequality of row i. Equal inequalities have
// equal numbers, and only they do.
func (s *system) numbersOf(i int) []int32 {
	if s.numbered[i] == nil {
		for _, key := range s.inequalities(i, nil) {
			if s.numbers[key] == 0 {
				s.numbers[key] = int32(len(s.numbers) + 1)
			}
			s.numbered[i] = append(s.numbered[i], s.numbers[key])
		}
	}
	return s.numbered[i]
}

// permutationOf checks that the moves permute the columns that they start from.
func (s *system) permutationOf(moves lp.Generator) (permutation, error) {
	g := make(permutation, len(moves))
	for _, move := range moves {
		if n := len(s.Columns); min(move.From, move.To.Column) < 0 || max(move.From, move.To.Column) >= n {
			return nil, invalid("a generator sends column %d to %d in a problem that has %d", move.From, move.To.Column, n)
		}
		if _, moved := g[int32(move.From)]; moved {
			return nil, place{column: s.Columns[move.From].Name}.reject("it is moved twice")
		}
		g[int32(move.From)] = move.To
	}
	unreached := maps.Clone(g)
	for _, move := range moves {
		if _, ok := unreached[int32(move.To.Column)]; !ok {
			return nil, place{column: s.Columns[move.To.Column].Name}.reject("it is the image of two columns")
		}
		delete(unreached, int32(move.To.Column))
	}
	return g, nil
}

// changedRows returns, in order, the rows that a permutation does not map to
// themselves. It looks only at the columns that move, since most generators move few.
func (s *system) changedRows(ctx context.Context, moves lp.Generator) (rows []int) {
	for _, move := range moves {
		if ctx.Err() != nil {
			break
		}
		target := s.Matrix.Column(move.To.Column)
		for k, e := range target {
			if s.image[e.Index] = s.columns[move.To.Column][k]; move.To.Negated {
				s.image[e.Index] *= -1
			}
		}
		for k, e := range s.Matrix.Column(move.From) {
			if i := e.Index; s.image[i] != s.columns[move.From][k] && !s.changed[i] {
				s.changed[i], rows = true, append(rows, int(i))
			}
		}
		for _, e := range target {
			s.image[e.Index] = 0
		}
	}
	for _, i := range rows {
		s.changed[i] = false
	}
	slices.Sort(rows)
	return rows
}

func byColumn(x, y labelled) int { return cmp.Compare(x.column, y.column) }

// inequalities spells out the finite sides of row i after g, each in the form
// a·x ≤ b. Equal inequalities have equal spellings, and only they do.
func (s *system) inequalities(i int, g permutation) []string {
	row := make([]labelled, len(s.rows[i]))
	for k, x := range s.rows[i] {
		row[k] = g.apply(x)
	}
	slices.SortFunc(row, byColumn)
	var keys []string
	for side, sign := range [...]int32{lp.UpperSide: 1, lp.LowerSide: -1} {
		if boundOf(s.Rows[i].Bounds, lp.Side(side)) == nil {
			continue
		}
		key := binary.AppendVarint(make([]byte, 0, 4+4*len(row)), int64(sign*s.sides[i][side]))
		for _, x := range row {
			key = binary.AppendVarint(binary.AppendVarint(key, int64(x.column)), int64(sign*x.label))
		}
		keys = append(keys, string(key))
	}
	return keys
}
