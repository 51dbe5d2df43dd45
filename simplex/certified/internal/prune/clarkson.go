package prune

import (
	"context"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/certified/internal/share"
)

// isTall reports whether there are so many rows for each column that most may be
// redundant. If few are, Clarkson's method makes twice the tests for nothing.
func isTall(p *lp.Problem) bool { return len(p.Rows) > 8*len(p.Columns)+16 }

// A lead is the outcome of a test against the working set. Unless the row is implied,
// another joins the working set: the first that a ray meets on its way out.
type lead struct {
	verdict
	hit      int
	hasPoint bool // whether verdict.point shows that hit is needed
}

// clarkson is the first phase (Clarkson, "More output-sensitive geometric algorithms",
// 1994). It goes in rounds, whose batches all test against the same working set.
func (s *pruner) clarkson(ctx context.Context) error {
	// A batch has a solver of its own, in which its rows weigh on every pivot. A
	// round of too many batches finds the same few rows again and again.
	const batchSize, minBatches, maxBatches = 24, 2, 64
	if s.interior == nil || !isTall(s.problem) {
		for i := range s.rows {
			s.rows[i].standing = working
		}
		return nil
	}
	for _, i := range s.interior.tight {
		s.mark(i, working)
	}
	queue := s.group.leaders(s.with(open))
	for count := minBatches; len(queue) > 0; {
		tested := queue[:min(len(queue), count*batchSize)]
		leads, err := s.round(ctx, slices.Collect(slices.Chunk(tested, batchSize)))
		if err != nil {
			return err
		}
		wasted := s.follow(tested, leads)
		if 4*wasted < len(tested) {
			count = min(2*count, maxBatches)
		} else {
			count = max(count/2, minBatches)
		}
		queue = slices.DeleteFunc(queue, func(i int) bool { return s.rows[i].standing != open })
		s.report(0)
	}
	return nil
}

// round tests batches of open rows, side by side.
func (s *pruner) round(ctx context.Context, batches [][]int) ([]lead, error) {
	rows, alive := s.with(working, needed), s.with(open, working, needed)
	leads := make([][]lead, len(batches))
	err := share.Tasks(ctx, len(batches), func(k int) error {
		t, err := s.newTester(rows, batches[k])
		if err != nil {
			return err
		}
		for _, i := range batches[k] {
			l := lead{hit: i}
			var beyond []float64
			if l.verdict, beyond = t.screen(ctx, i); beyond != nil {
				l.hit, l.point, l.hasPoint = s.interior.shoot(beyond, alive)
			}
			if l.hit < 0 || s.rows[l.hit].standing != open { // the floats were too short
				l.hit, l.hasPoint = i, false
			}
			leads[k] = append(leads[k], l)
		}
		return nil
	}, nil)
	return slices.Concat(leads...), err
}

// follow acts on the leads of a round. It returns how many brought nothing new.
func (s *pruner) follow(tested []int, leads []lead) (wasted int) {
	for k, l := range leads {
		if l.implied {
			s.imply(tested[k], l.proof, removed)
		}
	}
	for _, l := range leads {
		switch {
		case l.implied:
		case s.rows[l.hit].standing != open:
			wasted++
		case l.hasPoint:
			s.keep(l.hit, l.point)
		default:
			s.mark(l.hit, working)
		}
	}
	return wasted
}
