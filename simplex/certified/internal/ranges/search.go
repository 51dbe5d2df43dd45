package ranges

import (
	"context"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/certified/internal/share"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/ladder"
)

const (
	// maxLanes is the number of solvers that work side by side. It is fixed, since
	// the proofs depend on it. Fewer leave cores idle; more repeat each other's work.
	maxLanes = 4

	// stint is the number of ends that a lane solves for before all share what they
	// know. Shorter stints mean more waiting, longer ones more repeated work.
	stint = 24

	// The core is made anew once one in staleShare of its columns is known to be zero.
	// Sooner costs many cold starts, later many idle pivots.
	staleShare = 6
)

// A search settles ends, in rounds.
type search struct {
	Task
	*knowledge
	core  *core
	guide lp.Vector // by column: costs whose minimum lies in the region, if that is thin
}

// A core is the region without the columns that are known to be zero, and without the
// rows whose columns are all known to be fixed.
type core struct {
	problem       *lp.Problem
	rows, columns []int // of the region
	start         form.Basis
}

func (s *search) settle(ctx context.Context, open []end) error {
	lanes := make([]lane, min(maxLanes, len(open)))
	for k := range lanes {
		lanes[k] = lane{open: open[k*len(open)/len(lanes) : (k+1)*len(open)/len(lanes)]}
	}
	for {
		s.propagate(ctx)
		left := 0
		for k := range lanes {
			lanes[k].open = slices.DeleteFunc(lanes[k].open, s.settled)
			left += len(lanes[k].open)
		}
		if s.Progress(len(open)-left, len(open)); left == 0 {
			return nil
		}
		rebalance(lanes)
		if err := s.refreshCore(ctx); err != nil {
			return err
		}
		if err := share.Tasks(ctx, len(lanes), func(k int) error { return lanes[k].work(ctx, s) }, nil); err != nil {
			return err
		}
		for k := range lanes {
			s.join(lanes[k].knowledge)
		}
	}
}

// rebalance gives each lane that has finished half the ends of the busiest.
func rebalance(lanes []lane) {
	for k := range lanes {
		if len(lanes[k].open) > 0 {
			continue
		}
		busiest := &lanes[0]
		for other := range lanes {
			if len(lanes[other].open) > len(busiest.open) {
				busiest = &lanes[other]
			}
		}
		half := (len(busiest.open) + 1) / 2
		busiest.open, lanes[k].open = busiest.open[:half], busiest.open[half:]
	}
}

// refreshCore makes a core, unless there is one that is good enough.
func (s *search) refreshCore(ctx context.Context) (err error) {
	c, live := new(core), make([]bool, len(s.Region.Rows))
	for j := range s.Region.Columns {
		value := s.fixedValue(j)
		if value == nil || value.Sign() != 0 {
			c.columns = append(c.columns, j)
		}
		for _, e := range s.Region.Matrix.Column(j) {
			live[e.Index] = live[e.Index] || value == nil
		}
	}
	if s.core != nil && (len(s.core.columns)-len(c.columns))*staleShare < len(s.core.columns) {
		return nil
	}
	for i := range live {
		if live[i] {
			c.rows = append(c.rows, i)
		}
	}
	if c.problem, err = s.Region.Select(c.rows, c.columns); err != nil {
		return err
	}
	var guide lp.Vector
	for k, j := range c.columns {
		if value := s.fixedValue(j); value != nil {
			c.problem.Columns[k].Bounds = lp.Exactly(value)
		}
		guide = append(guide, lp.Nonzero{Index: k, Value: s.guide.At(j)})
	}
	if s.core = c; s.Afresh == nil {
		solver := ladder.New(form.New(c.problem), false)
		solver.Descend(ctx, guide)
		c.start = solver.Basis(nil)
	}
	return nil
}

// renumbered returns a vector of the core as one of the region.
func renumbered(v lp.Vector, index []int) lp.Vector {
	for k := range v {
		v[k].Index = index[v[k].Index]
	}
	return v
}
