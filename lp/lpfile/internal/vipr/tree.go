package vipr

import (
	"errors"
	"fmt"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// follow finds the derivations for the certificate's tree.
//
// The known solution bounds a minimum only. So a maximum is first followed without
// it, and is turned into a minimum only if its tree does not hold that way.
func (v *proof) follow() error {
	tree := v.certificate.Tree
	for in := range tree.Inferences() {
		if in.Rule == lp.Pull {
			return fmt.Errorf("%w: the proof uses symmetry, for which the VIPR format has no rule", errors.ErrUnsupported)
		}
	}
	r := newReplay(v, v.problem.Sense == lp.Minimize)
	last, err := r.run(tree)
	if err != nil && r.wantsSolution {
		v.negate()
		r = newReplay(v, true)
		last, err = r.run(tree)
	}
	if err != nil {
		return err
	}
	v.derivations = derivationsFor(last, max(len(v.constraints), 1), r.walks+1)
	if slices.ContainsFunc(v.derivations, func(f *fact) bool { return f.reason == unsupported }) {
		return fmt.Errorf("%w: the proof rests on two strict inequalities at once, which the VIPR format cannot express", errors.ErrUnsupported)
	}
	return nil
}

// negate turns a maximum into the minimum of the negated objective, which has the
// same whole form.
func (v *proof) negate() {
	p, c := *v.problem, *v.certificate
	p.Sense, p.Constant, p.Columns, c.Objective = lp.Minimize, negative(p.Constant), slices.Clone(p.Columns), negative(c.Objective)
	for j := range p.Columns {
		p.Columns[j].Cost = negative(p.Columns[j].Cost)
	}
	v.problem, v.certificate, v.negated = &p, &c, true
}

func (v *proof) isInteger(j int) bool { return v.problem.Columns[j].Integer && !v.certificate.Relaxed }
