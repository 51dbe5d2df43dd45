package symmetry

import (
	"context"
	"errors"
	"fmt"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/quotient"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// Apply rebuilds the reduction of p that a map describes, such as one that was
// saved to a file or written by hand, so that it can lift certificates.
//
// It trusts nothing in the map. A step that is no partition gives
// [lp.ErrInvalid]. One that is not equitable, or that lists a false generator,
// gives a [*Violation]. Integer columns give [lp.ErrInteger] unless the map is
// relaxed.
func Apply(ctx context.Context, p *lp.Problem, m *lp.Map) (*Reduction, error) {
	if m == nil {
		return nil, fault.Invalid("the map is nil")
	}
	r, err := newReduction(p, m.Relaxed)
	if err != nil {
		return nil, err
	}
	for k, step := range m.Steps {
		confirmed, err := quotient.FromStep(ctx, system.New(r.Problem), step)
		if err == nil {
			err = r.push(ctx, confirmed)
		}
		switch {
		case fault.IsViolation(err):
			return nil, violation("step %d: %v", k+1, err)
		case errors.Is(err, lp.ErrInvalid):
			return nil, fmt.Errorf("%w, in step %d", err, k+1)
		case err != nil:
			return nil, err
		}
	}
	return r, nil
}
