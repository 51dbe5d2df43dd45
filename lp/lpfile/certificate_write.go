package lpfile

import (
	"cmp"
	"io"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/numerals"
)

// WriteCertificate writes c as JSON in the format "orbitlp-certificate",
// version 1: one nonzero entry a line, under its name in p and in p's order.
// It does not check the claim. If c does not fit p it writes nothing, and the
// error wraps [lp.ErrInvalid].
func WriteCertificate(w io.Writer, p *lp.Problem, c *lp.Certificate) error {
	if err := checkProofTarget(w, p); err != nil {
		return err
	}
	vectors, err := certificateVectors(p, c)
	if err != nil {
		return err
	}
	var numbers []*big.Rat
	for _, v := range vectors {
		if err := v.names.checkWritable(); err != nil {
			return err
		}
		numbers = append(numbers, v.values...)
	}
	printer := numerals.NewPrinter(numbers)

	out := startProof(w, certificateFormat, c.Relaxed)
	number := func(x *big.Rat) {
		out.WriteString(`: "`)
		printer.Print(out.Writer, x)
		out.WriteByte('"')
	}
	out.WriteString(",\n  \"status\": ")
	out.quoted(c.Status.String())
	if c.Status == lp.Optimal {
		out.WriteString(",\n  \"objective\"")
		number(c.Objective)
	}
	for _, v := range vectors {
		out.WriteString(",\n  \"" + v.key + "\": ")
		out.block("{}", "  ", len(v.values), func(k int) {
			out.quoted(v.names.list[k])
			number(v.values[k])
		})
	}
	return out.finish()
}

// A namedVector is the nonzero entries of one vector of a certificate.
type namedVector struct {
	key    string
	names  proofNames
	values []*big.Rat
}

// certificateVectors returns the vectors that the status of c uses, or an error
// if c does not fit p.
func certificateVectors(p *lp.Problem, c *lp.Certificate) ([]namedVector, error) {
	if c == nil {
		return nil, invalidProof("the certificate is nil")
	}
	var vectors []namedVector
	add := func(key string, names *proofNames, dense []*big.Rat) error {
		if len(dense) != len(names.list) || slices.Contains(dense, nil) {
			return invalidProof("the %s vector must have one number for each of %d %ss", key, len(names.list), names.kind)
		}
		v := namedVector{key: key, names: proofNames{kind: names.kind}}
		for k, x := range dense {
			if x.Sign() != 0 {
				v.names.list, v.values = append(v.names.list, names.list[k]), append(v.values, x)
			}
		}
		vectors = append(vectors, v)
		return nil
	}
	var err error
	switch columns, rows := proofNamesOf(p); {
	case c.Status == lp.Optimal && c.Objective == nil:
		err = invalidProof("the certificate has no objective value")
	case c.Status == lp.Optimal:
		err = cmp.Or(add("primal", columns, c.Primal), add("dual", rows, c.Dual))
	case c.Status == lp.Infeasible && c.Farkas == nil && anyBounds(p, boundsCross):
		err = add("farkas", rows, zeroProofVector(len(p.Rows)))
	case c.Status == lp.Infeasible:
		err = add("farkas", rows, c.Farkas)
	case c.Status == lp.Unbounded:
		err = cmp.Or(add("primal", columns, c.Primal), add("ray", columns, c.Ray))
	default:
		err = invalidProof("the certificate has the unknown status %d", c.Status)
	}
	return vectors, err
}
