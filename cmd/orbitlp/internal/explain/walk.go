package explain

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/certified"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

// Options are those of [symmetry.ReduceOptions].
type Options struct {
	Relax, Signed, ScaleRows bool
}

// A Walk holds every step from a model to its verified answer.
type Walk struct {
	options symmetry.Options
	relaxed bool // the model had integer marks, which the problems here lack

	// Round k leads from problems[k] to problems[k+1]. The model comes first.
	problems []*lp.Problem
	answers  []*lp.Certificate // by problem
	rounds   []round

	lastGroup *symmetry.Group // of the last problem; trivial unless it is of no use
	classes   int             // the columns that equitable partitions leave of the last problem
}

// A round is one reduction by the orbits of a group.
type round struct {
	group     *symmetry.Group
	reduction *symmetry.Reduction // of one step

	// The paper's steps, for a problem that is small enough to print.
	sub *symmetry.Substitution
	ret *symmetry.Retraction
}

func (r round) step() lp.Step { return r.reduction.Map.Steps[0] }

// New reduces p by its symmetry groups, solves what is left, lifts the answer
// and verifies it against p.
func New(ctx context.Context, p *lp.Problem, o Options) (*Walk, error) {
	start, err := symmetry.Apply(ctx, p, &lp.Map{Relaxed: o.Relax})
	if err != nil {
		return nil, err
	}
	w := &Walk{
		options: symmetry.Options{Signed: o.Signed, ScaleRows: o.ScaleRows},
		relaxed: p.HasIntegers(), problems: []*lp.Problem{start.Problem},
	}
	for w.lastGroup == nil {
		if err := w.reduce(ctx); err != nil {
			return nil, err
		}
	}
	if err := w.solve(ctx); err != nil {
		return nil, err
	}
	w.answers[0].Relaxed = o.Relax
	if err := verify.Certificate(ctx, p, w.answers[0]); err != nil {
		return nil, exit.OwnFault("the answer", err)
	}
	return w, nil
}

func (w *Walk) last() *lp.Problem { return w.problems[len(w.problems)-1] }

// reduce adds a round, or else sets lastGroup.
func (w *Walk) reduce(ctx context.Context) error {
	p := w.last()
	group, err := symmetry.Detect(ctx, p, w.options)
	if err != nil {
		return err
	}
	if len(group.Generators) == 0 {
		w.lastGroup = group
		return nil
	}
	all, err := symmetry.Reduce(ctx, p, symmetry.ReduceOptions{Options: w.options, Generators: group.Generators})
	if err != nil {
		return err
	}
	if len(all.Map.Steps) == 0 || len(all.Map.Steps[0].Generators) == 0 {
		w.lastGroup = group
		return nil
	}
	step, letter := all.Map.Steps[0], w.freshLetter()
	step.Generators = nil // they need no second check
	for k := range step.Columns {
		step.Columns[k].Name = letter + strconv.Itoa(k+1)
	}
	r := round{group: group}
	if r.reduction, err = symmetry.Apply(ctx, p, &lp.Map{Steps: []lp.Step{step}}); err != nil {
		return err
	}
	if printable(p) {
		if r.sub, err = symmetry.Substitute(ctx, p, group.Orbits, w.options); err != nil {
			return err
		}
		if r.ret, err = r.sub.Retract(ctx); err != nil {
			return err
		}
	}
	w.rounds, w.problems = append(w.rounds, r), append(w.problems, r.reduction.Problem)
	return nil
}

// freshLetter returns a stem for the names of new columns that none so far has.
func (w *Walk) freshLetter() string {
	taken := map[string]bool{}
	for _, p := range w.problems {
		for _, c := range p.Columns {
			taken[strings.TrimRight(c.Name, "0123456789")] = true
		}
	}
	for repeat := 1; ; repeat++ {
		for _, letter := range "yzuvwst" {
			if stem := strings.Repeat(string(letter), repeat); !taken[stem] {
				return stem
			}
		}
	}
}

// solve answers the last problem as the solve command would, and lifts the
// answer through every round.
func (w *Walk) solve(ctx context.Context) error {
	result, err := certified.Solve(ctx, w.last(), certified.Options{Signed: w.options.Signed, ScaleRows: w.options.ScaleRows})
	if err != nil {
		return err
	}
	w.classes = len(result.Reduction.Problem.Columns)
	answer := result.Certificate
	w.answers = []*lp.Certificate{answer}
	for _, r := range slices.Backward(w.rounds) {
		if answer, err = r.reduction.Lift(answer); err != nil {
			return err
		}
		w.answers = append(w.answers, answer)
	}
	slices.Reverse(w.answers)
	return nil
}
