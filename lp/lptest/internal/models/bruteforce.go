package models

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// BruteForce is lptest.BruteForce, which has the documentation.
func BruteForce(ctx context.Context, p *lp.Problem) (*lp.Certificate, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if size := len(p.Rows) + len(p.Columns); size > maxBruteForce {
		return nil, invalid("%d rows and columns are too many for brute force, which takes %d", size, maxBruteForce)
	}
	proof := enumerate(ctx, p)
	if err := ctx.Err(); err != nil {
		return nil, fmt.Errorf("lptest: %w", err)
	}
	proof.Relaxed = p.HasIntegers()
	return proof, nil
}

const maxBruteForce = 100

// A halfspace is normal·x ≥ offset. It comes from a bound of the given row, or
// of a column if row is −1.
type halfspace struct {
	normal []*big.Rat
	offset *big.Rat
	row    int
	upper  bool
}

func (h halfspace) slack(x []*big.Rat) int { return rat.Cmp(dot(h.normal, x), h.offset) }

// enumerate is BruteForce. Its result means nothing once the context has ended.
func enumerate(ctx context.Context, p *lp.Problem) *lp.Certificate {
	n, maximize := len(p.Columns), p.Sense == lp.Maximize
	system, cost := halfspaces(p), negatedAllIf(maximize, costs(p))
	var best []*big.Rat
	for x := range vertices(ctx, system, n) {
		if best == nil || dot(cost, x).Cmp(dot(cost, best)) < 0 {
			best = x
		}
	}
	if best == nil {
		return &lp.Certificate{Status: lp.Infeasible, Farkas: combine(ctx, p, system, append(zeros(n), rat.Int(1)))}
	}
	value := dot(cost, best)
	tight := slices.DeleteFunc(slices.Clone(system), func(h halfspace) bool { return h.slack(best) > 0 })
	if y := combine(ctx, p, tight, append(slices.Clone(cost), value)); y != nil {
		objective := add(negatedIf(maximize, value), p.Constant)
		return &lp.Certificate{Status: lp.Optimal, Objective: objective, Primal: best, Dual: negatedAllIf(maximize, y)}
	}
	// A ray is a point with Gx ≥ 0 and c·x ≤ −1.
	for k := range system {
		system[k].offset = new(big.Rat)
	}
	system = append(system, halfspace{normal: negatedAllIf(true, cost), offset: rat.Int(1)})
	for ray := range vertices(ctx, system, n) {
		return &lp.Certificate{Status: lp.Unbounded, Primal: best, Ray: ray}
	}
	return nil
}

func halfspaces(p *lp.Problem) []halfspace {
	var system []halfspace
	enter := func(row int, b lp.Bounds, terms ...lp.Term) {
		normal := zeros(len(p.Columns))
		addMultiple(normal, rat.Int(1), terms)
		if b.Lower != nil {
			system = append(system, halfspace{normal, b.Lower, row, false})
		}
		if b.Upper != nil {
			system = append(system, halfspace{negatedAllIf(true, normal), neg(b.Upper), row, true})
		}
	}
	for j, c := range p.Columns {
		enter(-1, c.Bounds, lp.Times(1, j))
	}
	for i, r := range p.Rows {
		enter(i, r.Bounds, rowTerms(p, i)...)
	}
	return system
}

// vertices yields a point of each minimal face of the system in n columns.
func vertices(ctx context.Context, system []halfspace, n int) iter.Seq[[]*big.Rat] {
	return func(yield func([]*big.Rat) bool) {
		equations := make([][]*big.Rat, len(system))
		for k, h := range system {
			equations[k] = append(slices.Clone(h.normal), h.offset)
		}
		for basis := range bases(ctx, equations, n) {
			x := basis.solve(n)
			if !slices.ContainsFunc(system, func(h halfspace) bool { return h.slack(x) < 0 }) && !yield(x) {
				return
			}
		}
	}
}

// combine finds nonnegative multipliers with which the normals and offsets of
// the system add up to target. It returns those of p's rows, or nil if there are
// none. By Carathéodory's theorem, independent halfspaces are enough.
func combine(ctx context.Context, p *lp.Problem, system []halfspace, target []*big.Rat) []*big.Rat {
	// Each vector carries a unit vector behind it, which keeps the account of
	// what elimination subtracts.
	width, vectors := len(target), make([][]*big.Rat, len(system))
	for k, h := range system {
		vectors[k] = slices.Concat(h.normal, []*big.Rat{h.offset}, zeros(len(system)))
		vectors[k][width+k] = rat.Int(-1)
	}
	for basis := range bases(ctx, vectors, width) {
		rest, pivot := basis.reduce(slices.Concat(target, zeros(len(system))), width)
		if pivot >= 0 {
			return nil
		}
		if multipliers := rest[width:]; !slices.ContainsFunc(multipliers, func(m *big.Rat) bool { return m.Sign() < 0 }) {
			y := zeros(len(p.Rows))
			for k, h := range system {
				if h.row >= 0 {
					y[h.row] = add(y[h.row], negatedIf(h.upper, multipliers[k]))
				}
			}
			return y
		}
	}
	return nil
}
