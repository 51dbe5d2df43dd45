package lpfile

import (
	"io"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/solution"
)

// ReadSolution reads a point of p, by column, from a solution file as SCIP, Cbc,
// Gurobi, HiGHS or [WriteSolution] writes it, decoded as by [ReadText]. The values
// are read exactly, and a column that the file leaves out is zero. The point need
// not be feasible, and the objective value that the file claims is ignored.
//
// Its errors are of type [*Error].
func ReadSolution(r io.Reader, p *lp.Problem, o ReadOptions) ([]*big.Rat, error) {
	if err := p.Validate(); err != nil {
		return nil, o.locate(err)
	}
	t, err := o.readText(r)
	if err != nil {
		return nil, o.locate(err)
	}
	x, err := solution.Read(t.Plain(), p)
	return x, o.locate(err)
}

// WriteSolution writes a point of p as one line of name and value for each column,
// after a comment with the objective value unless that is nil. A value is exact: a
// decimal where that terminates, and else a fraction. A name that a line cannot hold
// is replaced as [WriteProblem] replaces it in MPS format.
//
// If x does not fit p, or two columns have one name, nothing is written and the
// error wraps [lp.ErrInvalid].
func WriteSolution(w io.Writer, p *lp.Problem, x []*big.Rat, objective *big.Rat) error {
	if err := checkTarget(w, p); err != nil {
		return err
	}
	return solution.Write(w, p, x, objective)
}
