package verify

import (
	"context"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// Finding returns nil if f proves its answer for p: that a conflict is infeasible
// and minimal, that each end of a range is a bound and is attained, or that a
// pruning keeps the feasible set and leaves no redundant row. If f does not, the
// error is a [*Rejection].
//
// Each of these comes down to feasible points and proved bounds, as in a
// [Certificate], for problems that are made from parts of p. If p has integer
// columns, f must be marked Relaxed.
func Finding(ctx context.Context, p *lp.Problem, f *lp.Finding) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if f == nil {
		return invalid("the finding is nil")
	}
	if err := checkRelaxed(p, f.Relaxed); err != nil {
		return err
	}
	switch {
	case f.Conflict != nil && f.Ranges == nil && f.Pruning == nil:
		return verdict(ctx, checkConflict(ctx, p, f.Conflict))
	case f.Conflict == nil && f.Ranges != nil && f.Pruning == nil:
		return verdict(ctx, checkRanges(ctx, p, f.Ranges))
	case f.Conflict == nil && f.Ranges == nil && f.Pruning != nil:
		return verdict(ctx, checkPruning(ctx, p, f.Pruning))
	}
	return invalid("a finding must answer exactly one question")
}

// A subsystem is a model made of some rows of a problem and all its columns,
// without costs.
type subsystem struct {
	*model
	rows []int // of the problem, rising
}

func newSubsystem(ctx context.Context, p *lp.Problem, rows []int) (subsystem, error) {
	columns := make([]int, len(p.Columns))
	for j := range columns {
		columns[j] = j
	}
	q, err := p.Select(rows, columns)
	if err != nil {
		return subsystem{}, err
	}
	for j := range q.Columns {
		q.Columns[j].Cost, q.Columns[j].Integer = new(big.Rat), false
	}
	return subsystem{newModel(ctx, q), rows}, nil
}

// own turns multipliers by row of p into those of the subsystem.
func (s subsystem) own(p *lp.Problem, y lp.Vector) (lp.Vector, error) {
	if err := y.Validate(len(p.Rows)); err != nil {
		return nil, err
	}
	own := slices.Clone(y)
	for k, e := range y {
		var found bool
		if own[k].Index, found = slices.BinarySearch(s.rows, e.Index); !found {
			return nil, place{row: p.Rows[e.Index].Name}.reject("it has a multiplier, but is not among the rows that stay")
		}
	}
	return own, nil
}

// contradicts checks that multipliers by row of p prove the subsystem infeasible.
func (s subsystem) contradicts(ctx context.Context, p *lp.Problem, y lp.Vector) error {
	y, err := s.own(p, y)
	if err != nil {
		return err
	}
	return s.infeasible(ctx, &lp.Certificate{Farkas: dense(y, len(s.Rows))})
}

func dense(v lp.Vector, length int) []*big.Rat {
	x := slices.Repeat([]*big.Rat{new(big.Rat)}, length)
	for _, e := range v {
		x[e.Index] = e.Value
	}
	return x
}

// shared returns the listed values of a valid vector over shared denominators.
func shared(ctx context.Context, v lp.Vector) []fraction {
	values := make([]fraction, len(v))
	for k, e := range v {
		values[k] = fractionOf(e.Value)
	}
	return share(ctx, values)
}

// spread returns a valid vector in the form that sums take.
func spread(ctx context.Context, v lp.Vector, length int) []fraction {
	x := make([]fraction, length)
	for k, value := range shared(ctx, v) {
		x[v[k].Index] = value
	}
	return x
}

// contains checks that a point is feasible.
func (m *model) contains(ctx context.Context, x lp.Vector) error {
	if err := x.Validate(len(m.Columns)); err != nil {
		return err
	}
	return m.feasible(ctx, spread(ctx, x, len(m.Columns)))
}

// rebounded returns a copy of m whose bounds setBounds may change.
func (m *model) rebounded() *model {
	p, copied := *m.Problem, *m
	p.Columns, p.Rows, copied.Problem = slices.Clone(p.Columns), slices.Clone(p.Rows), &p
	return &copied
}

func (m *model) setBounds(k int, b lp.Bounds) {
	if n := len(m.Columns); k >= n {
		m.Rows[k-n].Bounds = b
	} else {
		m.Columns[k].Bounds = b
	}
}

// each runs the checks 0 to count−1 on two goroutines, each with a copy of m whose
// bounds it may change.
func (m *model) each(ctx context.Context, count int, check func(own *model, k int) error) error {
	from := func(first int) func() error {
		return func() (err error) {
			own := m.rebounded()
			for k := first; k < count && err == nil && ctx.Err() == nil; k += 2 {
				err = check(own, k)
			}
			return err
		}
	}
	return both(count > 1, from(0), from(1))
}

// follow calls step for each link that leads on from the given starts. It goes on
// from the end of a link if step reports that end to be newly reached.
func follow[Link any](starts []int, links map[int][]Link, step func(from int, link Link) (to int, isNew bool)) {
	for k := 0; k < len(starts); k++ {
		for _, link := range links[starts[k]] {
			if to, isNew := step(starts[k], link); isNew {
				starts = append(starts, to)
			}
		}
	}
}
