package lpfile

import (
	"cmp"
	"fmt"
	"io"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/cdd"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/cplex"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/lpsolve"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/mps"
)

// WriteProblem writes p so that [ReadProblem] gives the same problem back.
// Numbers are exact: decimals where they terminate, and fractions otherwise.
//
// It keeps to what other programs read too. So it replaces a name that is
// missing, repeated or unfit for the format, with a warning; it writes a row
// with two sides as two rows where it must; and in LP format it writes the
// objective's constant as a fixed column. For lp_solve it scales fractions away,
// and in an ine file bounds become rows. Comments in the file lead ReadProblem
// back from each of these.
//
// An ine file alone loses something: the integer marks, with a warning, and the
// rows that have no side.
//
// Errors about p or o wrap [lp.ErrInvalid]; nothing has then been written.
func WriteProblem(w io.Writer, p *lp.Problem, o WriteOptions) error {
	if w == nil {
		return fmt.Errorf("%w: the writer is nil", lp.ErrInvalid)
	}
	if err := cmp.Or(p.Validate(), o.Format.validate()); err != nil {
		return err
	}
	write := mps.Write
	switch o.Format {
	case LP:
		write = cplex.Write
	case LPSolve:
		write = lpsolve.Write
	case INE:
		write = cdd.Write
	}
	report, err := write(w, p)
	if err != nil {
		return err
	}
	passWarnings(report, "", o.Warn)
	return nil
}

// checkTarget checks the arguments that all writers of proofs and bases take.
func checkTarget(w io.Writer, p *lp.Problem) error {
	if w == nil {
		return draft.Invalidf("the writer is nil")
	}
	return p.Validate()
}
