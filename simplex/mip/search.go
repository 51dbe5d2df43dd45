package mip

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/proof"
)

// A search is one branch and cut on one program. The searches that heuristics start
// on smaller programs have no log: they believe their floats, and stop at a limit.
type search struct {
	ctx      context.Context
	program  *program.Program
	log      *proof.Log
	rational bool
	report   func() // may be nil
	random   *rand.Rand

	// The box is that of the node at hand. The changes before globalMark hold
	// everywhere, and those before propagated have been followed up.
	box                    *program.Box
	globalMark, propagated int
	propagator             *program.Propagator

	rows       []int32     // the rows and cuts that relaxations are made of
	shared     *relaxation // the one that lasts
	relaxation *relaxation // of the node at hand: shared, a tableau, or a folded one
	folded     bool
	x          []float64 // its optimum, by column
	objective  float64   // and its value
	fractional []int     // the integer columns that are not whole in x

	incumbent []*big.Rat // the best point, or nil
	best      float64    // its value, or infinity
	improved  bool       // whether the global box has yet to learn of it

	tree
	rootState  rootState
	dense      denseState
	prover     prover
	branching  branching
	symmetry   symmetryState
	heuristics heuristics

	nodes, pivots int
	lpWork        int // in entries of the relaxation, roughly
	workLimit     int
}

// errOutOfWork ends a search that has a limit.
var errOutOfWork = errors.New("out of work")

func newSearch(ctx context.Context, p *program.Program, log *proof.Log, rational bool) *search {
	s := &search{
		ctx: ctx, program: p, log: log, rational: rational, random: rand.New(rand.NewPCG(5, 6)),
		box: program.NewBox(p.Limits), x: make([]float64, p.Columns()),
		objective: math.Inf(-1), best: math.Inf(1), workLimit: math.MaxInt,
	}
	s.rootState.objective = math.Inf(-1)
	s.propagator = program.NewPropagator(p, s.box)
	s.branching.init(p.Columns())
	return s
}

// work is the search's clock. A unit is about one visit to an entry of a matrix.
func (s *search) work() int {
	work := s.lpWork + s.propagator.Work
	if s.symmetry.action != nil {
		work += s.symmetry.action.Work / imagesPerWork
	}
	return work
}

// stopped returns the reason to stop, if there is one.
func (s *search) stopped() error {
	if s.work() > s.workLimit {
		return errOutOfWork
	}
	return s.ctx.Err()
}

// run searches until no better point than the incumbent is left, and returns the
// proof of that.
func (s *search) run() (*lp.Tree, error) {
	for open := s.presolve(); open; {
		var err error
		if open, err = s.solveRoot(); err != nil {
			return nil, err
		}
		if !open {
			break
		}
		if open, err = s.explore(); err != nil {
			return nil, err
		}
		if s.root != nil {
			return s.finish(), nil
		}
	}
	s.log.Close()
	s.log.FlushGlobal()
	return s.finish(), nil
}

// explore works through the tree. If it leaves no root, it has dropped the tree: to
// start again on a smaller relaxation, or because the global box is no longer open.
func (s *search) explore() (open bool, err error) {
	s.plant()
	for n := s.root; n != nil; n = s.next(n) {
		if s.report != nil && s.nodes%32 == 0 {
			s.report()
		}
		if err := s.stopped(); err != nil {
			return false, err
		}
		if s.improved {
			s.leave(0)
			if open := s.learnOfIncumbent(); !open || s.wantsRestart() {
				s.tree = tree{}
				return open, nil
			}
		}
		s.nodes++
		if err := s.process(n); err != nil {
			return false, err
		}
	}
	s.current = nil
	return false, nil
}

// finish puts the proof together.
func (s *search) finish() *lp.Tree {
	if s.log == nil {
		return nil
	}
	t := new(lp.Tree)
	t.Extend(&s.log.Preamble)
	s.write(t)
	if s.symmetry.used {
		s.symmetry.action.Describe(t)
	}
	return t
}

// propagate follows up the changes to the box, and reports whether it is still open.
func (s *search) propagate() bool {
	open := s.propagator.Run(s.propagated)
	s.propagated = s.box.Mark()
	s.log.Propagate(s.propagator.Used)
	return open
}

// try imposes a bound and follows it up, without a word to the log.
func (s *search) try(b program.Bound) bool {
	s.box.Cut(b)
	open := s.propagator.Run(s.propagated)
	s.propagated = s.box.Mark()
	return open
}

// undo takes the box back to a mark at which it had been propagated.
func (s *search) undo(mark int) {
	s.box.Undo(mark)
	s.propagated = min(s.propagated, mark)
}

// cutoff returns the value of a relaxation from which it seems to hold no better
// point than the incumbent.
func (s *search) cutoff() float64 {
	if s.program.Best() == nil {
		return math.Inf(1)
	}
	// Floats blur a value by about this share of it.
	const blur = 1e-9
	if step := s.program.Step.Float(); step != 0 {
		side := s.program.Rows[s.program.Objective].Sides[program.Upper].Float
		return side + min(step/2, step/1e4+blur*math.Abs(side))
	}
	return s.best - blur*(1+math.Abs(s.best))
}
