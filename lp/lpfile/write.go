package lpfile

import (
	"cmp"
	"fmt"
	"io"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/cplex"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/mps"
)

// WriteProblem writes p so that [ReadProblem] gives the same problem back.
// Numbers are exact: decimals where they terminate, and fractions otherwise.
//
// It keeps to what other programs read too. So it replaces a name that is
// missing, repeated or unfit for the format, with a warning; it writes a row
// with two sides as two rows where it must; and in LP format it writes the
// objective's constant as a fixed column. Comments in the file lead ReadProblem
// back from each of these.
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
	if o.Format == LP {
		write = cplex.Write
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
