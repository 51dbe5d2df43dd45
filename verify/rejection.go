package verify

import (
	"context"
	"fmt"

	"github.com/orbitlp/orbitlp/lp"
)

// A Rejection says that a proof was checked and does not hold.
type Rejection struct {
	// Row and Column name the place of the fault. Each is empty if the fault
	// lies in no single row or column.
	Row, Column string

	// Reason is the whole message: the place and the exact violation.
	Reason string
}

// Error returns the reason.
func (r *Rejection) Error() string { return r.Reason }

// A place is the row or the column that a rejection is about.
type place struct{ row, column string }

// reject returns a Rejection whose reason starts with the place.
func (at place) reject(format string, args ...any) error {
	reason := fmt.Sprintf(format, args...)
	switch {
	case at.row != "" && at.column != "":
		reason = fmt.Sprintf("row %q, column %q: %s", at.row, at.column, reason)
	case at.row != "":
		reason = fmt.Sprintf("row %q: %s", at.row, reason)
	case at.column != "":
		reason = fmt.Sprintf("column %q: %s", at.column, reason)
	}
	return &Rejection{Row: at.row, Column: at.column, Reason: reason}
}

// reject returns a Rejection about no single row or column.
func reject(format string, args ...any) error { return place{}.reject(format, args...) }

func invalid(format string, args ...any) error {
	return fmt.Errorf("verify: %w: %s", lp.ErrInvalid, fmt.Sprintf(format, args...))
}

// verdict is the last word of every check. Long loops simply stop when ctx
// ends, so after that neither an acceptance nor a rejection means anything.
func verdict(ctx context.Context, err error) error {
	if stopped := ctx.Err(); stopped != nil {
		return fmt.Errorf("verify: %w", stopped)
	}
	return err
}

// checkRelaxed rejects a proof that passes over integer marks without saying so.
func checkRelaxed(p *lp.Problem, relaxed bool) error {
	for j := range p.Columns {
		if p.Columns[j].Integer && !relaxed {
			return place{column: p.Columns[j].Name}.reject(
				"it is integer, but the proof holds only for the relaxation and is not marked as relaxed")
		}
	}
	return nil
}
