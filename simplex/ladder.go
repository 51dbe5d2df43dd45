package simplex

import (
	"cmp"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/exact"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/pivot"
	"github.com/orbitlp/orbitlp/simplex/internal/presolve"
	"github.com/orbitlp/orbitlp/simplex/internal/scale"
	"github.com/orbitlp/orbitlp/simplex/internal/simplex64"
)

const (
	maxRefinements = 6

	// The significant 64-bit limbs of the first and the last long floats.
	firstPrecision, lastPrecision = 3, 3 << 6
)

// A ladder is one solve in progress. Each rung goes on from basis, and sets
// proof if it can.
type ladder struct {
	meter *form.Meter
	model *form.Model
	basis form.Basis // nil until there is one

	checker  *exact.Checker
	units    []int
	solution *exact.Solution // of basis, if that was wrongly claimed optimal

	proof        *form.Proof
	startOptimal bool
}

func (l *ladder) climb(method Method) error {
	rungs := []func() error{l.crossedBounds, l.rationals}
	if method == Auto {
		l.checker = exact.NewChecker(l.model)
		rungs = []func() error{l.crossedBounds, l.givenBasis, l.floats, l.longFloats, l.rationals}
	}
	start := l.basis
	for _, rung := range rungs {
		if err := l.meter.Err(); err != nil {
			return err
		}
		if err := rung(); err != nil {
			return err
		}
		if l.proof != nil {
			break
		}
	}
	if method == Rational {
		l.startOptimal = start != nil && l.proof.Status == lp.Optimal && l.meter.Pivots == 0 && l.sameVertex(start)
	}
	return nil
}

// sameVertex reports whether basis is other, but for positions that name an
// infinite bound.
func (l *ladder) sameVertex(other form.Basis) bool {
	for v, at := range other {
		if at != lp.Basic {
			_, at = form.Resting(l.model.Bounds[v], at)
		}
		if at != l.basis[v] {
			return false
		}
	}
	return true
}

func (l *ladder) ensureBasis() {
	if l.basis == nil {
		l.basis = form.SlackBasis(l.model.Rows, l.model.Columns)
	}
}

// try checks a claim, and goes on from its basis in any case.
func (l *ladder) try(claim form.Claim) (err error) {
	l.basis, l.solution = claim.Basis, nil
	if claim.Status == 0 {
		return l.meter.Err()
	}
	l.proof, l.solution, err = l.checker.Check(l.meter, claim)
	return err
}

func (l *ladder) crossedBounds() error {
	if l.model.Crossed() {
		l.ensureBasis()
		l.proof = &form.Proof{Status: lp.Infeasible, Multipliers: zeros(l.model.Rows)}
	}
	return nil
}

func (l *ladder) givenBasis() error {
	if l.basis == nil {
		return nil
	}
	if err := l.try(form.Claim{Status: lp.Optimal, Basis: l.basis}); err != nil {
		return err
	}
	if l.startOptimal = l.proof != nil && l.checker.Regular(l.meter, l.basis); !l.startOptimal {
		l.proof = nil
	}
	return nil
}

// floats is the first two rungs.
func (l *ladder) floats() error {
	l.units = scale.Units(l.model)
	rounded := scale.Round(l.model, l.units)
	if l.basis == nil {
		l.basis = presolve.Start(l.meter, rounded)
	}
	claim, _ := simplex64.Solve(l.meter, rounded, l.basis)
	// A run that gave up has often come close, and refinement can tell.
	claim.Status = cmp.Or(claim.Status, lp.Optimal)
	for round := 0; ; round++ {
		if err := l.try(claim); err != nil || l.solution == nil || round == maxRefinements {
			return err
		}
		zoomed := scale.Zoom(l.model, l.units, rounded, l.basis, l.solution)
		claim, _ = simplex64.Solve(l.meter, zoomed, l.basis)
		if claim.Status == 0 || claim.Status == lp.Optimal && slices.Equal(claim.Basis, l.basis) {
			return nil
		}
	}
}

func (l *ladder) longFloats() error {
	for precision := firstPrecision; precision <= lastPrecision && l.proof == nil; precision *= 2 {
		claim, err := pivot.Long(l.meter, l.model, l.units, l.basis, precision+1, l.guide)
		if err == nil {
			err = l.try(claim)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// guide is the float engine as long floats consult it.
func (l *ladder) guide(model *form.Model, start form.Basis) form.Basis {
	claim, _ := simplex64.Solve(l.meter, scale.Round(model, scale.Units(model)), start)
	return claim.Basis
}

func (l *ladder) rationals() (err error) {
	l.ensureBasis()
	l.proof, l.basis, err = pivot.Rational(l.meter, l.model, l.basis)
	return err
}
