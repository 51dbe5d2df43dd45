package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

type solveFlags struct {
	shrinkFlags
	json                     bool
	method                   simplex.Method
	certificate, vipr, basis string
}

func (s *session) solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve MODEL",
		Short: "Solve a model exactly and check the proof",
		Long: `Solve shrinks the model by its symmetry, solves it exactly, lifts the answer,
and checks its proof against the original model. Only then is anything printed.

The answer is optimal, infeasible or unbounded; each has a certificate and exit
code 0. A model with integer columns is refused without --relax.`,
		Example: `  orbitlp solve model.lp
  orbitlp solve model.mps.gz --certificate proof.json --time-limit 30s
  orbitlp solve model.lp --json | jq -r .objective
  orbitlp solve model.mps --basis model.bas --vipr proof.vipr`,
		Args: positional("MODEL"),
		RunE: s.action(func(ctx context.Context, args []string) error {
			if err := f.check(); err != nil {
				return err
			}
			return s.solve(ctx, args[0], &f)
		}),
	}
	f.add(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.json, "json", false, "print the certificate instead of the report")
	addChoice(cmd, flags, &f.method, "method", "let floats suggest a basis, or pivot on rationals alone",
		option("auto", simplex.Auto), option("rational", simplex.Rational))
	fileFlag(flags, &f.certificate, "certificate", "", "write the certificate")
	fileFlag(flags, &f.vipr, "vipr", "", "write the proof in the VIPR 1.0 format")
	fileFlag(flags, &f.basis, "basis", "", "start from this MPS basis, with no reduction, and say if it is optimal")
	return cmd
}

// check refuses flags that contradict each other, and settles what --basis implies.
func (f *solveFlags) check() error {
	if f.basis != "" {
		flag, _ := f.claim()
		if f.mode == reduceOrbits {
			flag = "--reduce orbits"
		}
		if flag != "" {
			return usagef("--basis speaks of the model as it is, so it cannot go with %s", flag)
		}
		f.mode = reduceNone
	}
	return f.shrinkFlags.check()
}

// proofFiles are the places that a certificate goes to. Each may be nil.
type proofFiles struct {
	certificate, json, vipr *output.File
}

func (s *session) addProofFiles(f *solveFlags) (files proofFiles, err error) {
	if files.certificate, err = s.output(f.certificate); err != nil {
		return files, err
	}
	if files.vipr, err = s.output(f.vipr); err != nil {
		return files, err
	}
	if f.json && !files.certificate.IsStdout() {
		files.json, err = s.output(output.Standard)
	}
	return files, err
}

func (s *session) solve(ctx context.Context, model string, f *solveFlags) error {
	if err := s.inputs(model, f.generators, f.orbits, f.basis); err != nil {
		return err
	}
	files, err := s.addProofFiles(f)
	if err != nil {
		return err
	}
	p, err := s.readLinear(model, f.relax)
	if err != nil {
		return err
	}
	a, err := s.findAnswer(ctx, p, f)
	if err != nil {
		return err
	}
	if err := s.certify(ctx, p, a.certificate, files); err != nil {
		return ownFault("the answer", err)
	}
	if !f.json {
		return s.conclude(ctx, a.report())
	}
	if a.basis != "" {
		s.console.Printf("%s: the basis is %s", inputName(f.basis), a.basis)
	}
	return s.conclude(ctx, nil)
}

// An answer is what solve found, and how.
type answer struct {
	problem     *lp.Problem
	certificate *lp.Certificate
	reduction   *symmetry.Reduction
	unreduced   bool   // no reduction was tried
	basis       string // the verdict on the starting basis, if one was given
}

// findAnswer reduces, solves and lifts. What it returns is not yet verified.
func (s *session) findAnswer(ctx context.Context, p *lp.Problem, f *solveFlags) (*answer, error) {
	o := simplex.Options{Method: f.method, Relax: f.relax, Progress: s.console.Pivots}
	a := &answer{problem: p, unreduced: f.mode == reduceNone}
	var err error
	if f.basis != "" {
		if o.Start, err = readFor(s, f.basis, p, lpfile.ReadBasis); err != nil {
			return nil, err
		}
	}
	if a.reduction, err = s.shrink(ctx, p, &f.shrinkFlags); err != nil {
		return nil, err
	}
	small := a.reduction.Problem
	s.console.Begin("solving " + count(len(small.Rows), "row") + " by " + count(len(small.Columns), "column"))
	result, err := simplex.Solve(ctx, small, o)
	if err != nil {
		return nil, err
	}
	switch {
	case o.Start == nil:
	case result.StartOptimal:
		a.basis = "exactly optimal"
	default:
		a.basis = fmt.Sprintf("not optimal; the answer took %s from it", count(result.Pivots, "pivot"))
	}
	s.console.Begin("lifting")
	a.certificate, err = a.reduction.Lift(result.Certificate)
	return a, err
}

// certify verifies c and meanwhile formats it. The files hold their content back
// until they are committed, which an error from here prevents.
func (s *session) certify(ctx context.Context, p *lp.Problem, c *lp.Certificate, files proofFiles) error {
	s.console.Begin("verifying")
	formatted := make(chan error, 1)
	go func() { formatted <- files.formatJSON(p, c) }()
	if err := cmp.Or(verify.Certificate(ctx, p, c), <-formatted); err != nil || files.vipr == nil {
		return err
	}
	warn := s.warnAbout(files.vipr)
	if c.Status == lp.Unbounded {
		warn(&lpfile.Error{Err: fmt.Errorf("not written: VIPR cannot state that a model is %v; use --certificate", c.Status)})
		files.vipr.Drop()
		return nil
	}
	s.console.Begin("writing")
	return lpfile.WriteVIPR(files.vipr, p, c, warn)
}

// formatJSON formats the certificate once, however many places it goes to.
func (files proofFiles) formatJSON(p *lp.Problem, c *lp.Certificate) error {
	first := cmp.Or(files.certificate, files.json)
	if first == nil {
		return nil
	}
	if err := lpfile.WriteCertificate(first, p, c); err != nil {
		return err
	}
	if files.json != nil && files.json != first {
		files.json.Write(first.Bytes())
	}
	return nil
}
