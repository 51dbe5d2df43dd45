package verify

import (
	"context"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// A Checker checks any number of proofs about one problem, whose numbers it
// prepares only once. Any number of goroutines may use it, so long as the problem
// stays unchanged. The zero Checker has no problem and accepts nothing.
type Checker struct{ model *model }

// NewChecker returns a checker for p. The context bounds only the preparation.
func NewChecker(ctx context.Context, p *lp.Problem) (*Checker, error) {
	return new(Checker).For(ctx, p)
}

// For returns a checker for another problem, and leaves k as it is. The verdicts
// are those of [NewChecker]. But if p has a copy of the Matrix of k's problem, as
// when only costs, bounds or the sense differ, the matrix is not prepared again.
func (k *Checker) For(ctx context.Context, p *lp.Problem) (*Checker, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	var m *model
	if k.model != nil && slices.Equal(k.model.Matrix.Values(), p.Matrix.Values()) {
		m = &model{p, costOf(ctx, p), k.model.coefficients}
	} else {
		m = newModel(ctx, p)
	}
	// A preparation that was stopped has zeros in place of the numbers.
	if err := verdict(ctx, nil); err != nil {
		return nil, err
	}
	return &Checker{m}, nil
}

// Certificate is the function [Certificate] for the checker's problem.
func (k *Checker) Certificate(ctx context.Context, c *lp.Certificate) error {
	if k.model == nil {
		return invalid("the checker has no problem")
	}
	return verdict(ctx, k.model.certificate(ctx, c))
}
