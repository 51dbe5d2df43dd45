package models

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// A Case is a problem with its answer and the proof of it.
type Case struct {
	Problem     *lp.Problem
	Certificate *lp.Certificate
}

// validate reports whether the certificate has the shape that its status and
// the problem ask for.
func (c Case) validate() error {
	if err := c.Problem.Validate(); err != nil {
		return err
	}
	proof := c.Certificate
	if proof == nil {
		return invalid("the certificate is nil")
	}
	rows, cols := c.Problem.Matrix.Dims()
	fits := func(v []*big.Rat, n int) bool { return len(v) == n && !slices.Contains(v, nil) }
	switch {
	case proof.Status == lp.Optimal && proof.Objective != nil && fits(proof.Primal, cols) && fits(proof.Dual, rows),
		proof.Status == lp.Infeasible && fits(proof.Farkas, rows),
		proof.Status == lp.Unbounded && fits(proof.Primal, cols) && fits(proof.Ray, cols):
		return nil
	}
	return invalid("the certificate with status %v does not fit %d rows and %d columns", proof.Status, rows, cols)
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("lptest: %w: %s", lp.ErrInvalid, fmt.Sprintf(format, args...))
}
