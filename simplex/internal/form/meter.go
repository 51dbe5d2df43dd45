package form

import "context"

// A Meter counts the pivots of all engines in one solve and tells them when to
// stop. Only Err may be called from several goroutines.
type Meter struct {
	context.Context
	Pivots   int
	Progress func(pivots int) // may be nil
}

// Pivot records one pivot and returns the context's error, if any.
func (m *Meter) Pivot() error {
	m.Pivots++
	if m.Progress != nil {
		m.Progress(m.Pivots)
	}
	return m.Err()
}

// PivotBudget returns the number of pivots after which an engine that has another
// behind it gives up. A run that ends well takes a few for each variable.
func PivotBudget(variables int) int { return 1000 + 20*variables }
