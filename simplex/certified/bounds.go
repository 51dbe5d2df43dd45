package certified

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/certified/internal/ranges"
)

// BoundsOptions adjust [Bounds]. The zero value asks for all columns, over all
// feasible points.
type BoundsOptions struct {
	QuestionOptions

	// Columns, unless nil, lists the columns to ask about, each once.
	Columns []int

	// Within, unless nil, admits only the points whose objective is within
	// Within·|optimum| of the optimum. Zero admits the optimal points.
	Within *big.Rat
}

// Bounds returns the least and the greatest value of each column. There are none if p
// is infeasible, or if Within is set and p is unbounded; the Answer of the ranges then
// says which.
func Bounds(ctx context.Context, p *lp.Problem, o BoundsOptions) (*Reply, error) {
	region, err := o.region(p)
	if err != nil {
		return nil, err
	}
	if err := o.check(p); err != nil {
		return nil, err
	}
	if o.Columns == nil {
		o.Columns = allColumns(p)
	}
	found, first := &lp.Ranges{}, region
	if o.Within != nil {
		found.Within, first = new(big.Rat).Set(o.Within), p
	}
	o.solving(0, 0)
	solved, err := o.solve(ctx, first, true)
	if err != nil {
		return nil, err
	}
	if o.Within != nil || solved.Certificate.Status != lp.Optimal {
		found.Answer = solved.Certificate
	}
	if solved.Certificate.Status == lp.Optimal {
		if err := o.findRanges(ctx, p, solved.Certificate, found); err != nil {
			return nil, err
		}
	}
	return o.accept(ctx, p, &lp.Finding{Ranges: found}, nil)
}

func (o *BoundsOptions) check(p *lp.Problem) error {
	if o.Within != nil && o.Within.Sign() < 0 {
		return invalid("the gap %s is negative", o.Within.RatString())
	}
	asked := make([]bool, len(p.Columns))
	for _, j := range o.Columns {
		if j < 0 || j >= len(asked) || asked[j] {
			return invalid("column %d is asked about twice, or the problem lacks it", j)
		}
		asked[j] = true
	}
	return nil
}

func allColumns(p *lp.Problem) []int {
	columns := make([]int, len(p.Columns))
	for j := range columns {
		columns[j] = j
	}
	return columns
}

// findRanges goes on from an optimum that lies in the region.
func (o *BoundsOptions) findRanges(ctx context.Context, p *lp.Problem, optimum *lp.Certificate, found *lp.Ranges) (err error) {
	// With orbits of this mean size, what fixes one column still shrinks the problem so
	// far that solving afresh beats going on from a basis of the whole.
	const largeOrbits = 16
	task := ranges.Task{Problem: p, Point: lp.Sparse(optimum.Primal), Columns: o.Columns, Progress: o.solving}
	if task.Region, err = found.Region(p); err != nil {
		return err
	}
	if task.Group, err = o.group(ctx, task.Region); err != nil {
		return err
	}
	if orbits := len(task.Group.Orbits); orbits > 0 && orbits*largeOrbits <= len(p.Columns) {
		task.Afresh = func(q *lp.Problem) (*lp.Certificate, error) {
			result, err := o.solve(ctx, q, true)
			if err != nil {
				return nil, err
			}
			return result.Certificate, nil
		}
	}
	return ranges.Find(ctx, task, found)
}
