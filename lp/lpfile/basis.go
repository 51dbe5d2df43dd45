package lpfile

import (
	"io"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/mps"
)

// ReadBasis reads a basis of p from an MPS basis file, as Clp, SoPlex and
// QSopt_ex write it, decoded as by [ReadText]. The result has as many basic
// positions as p has rows, but may be singular.
//
// Its errors are of type [*Error].
func ReadBasis(r io.Reader, p *lp.Problem, o ReadOptions) (*lp.Basis, error) {
	if err := p.Validate(); err != nil {
		return nil, o.locate(err)
	}
	t, err := o.readText(r)
	if err != nil {
		return nil, o.locate(err)
	}
	basis, err := mps.ReadBasis(t.Plain(), p)
	return basis, o.locate(err)
}
