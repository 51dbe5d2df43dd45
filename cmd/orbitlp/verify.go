package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/verify"
)

func (s *session) verifyCommand() *cobra.Command {
	var small string
	cmd := &cobra.Command{
		Use:   "verify MODEL {CERTIFICATE | MAP --reduced SMALL}",
		Short: "Check a certificate or a reduction",
		Long: `Verify checks, in exact arithmetic and with no solver, that CERTIFICATE proves
its answer for MODEL. With --reduced it checks instead that MAP leads from MODEL
to SMALL, so that the two have the same status and the same optimum.

The exit code is 0 if the proof holds, and 1, with the reason, if it does not.`,
		Example: `  orbitlp verify model.lp proof.json
  orbitlp solve model.lp --json | orbitlp verify model.lp -
  orbitlp verify model.lp map.json --reduced small.lp`,
		Args: func(cmd *cobra.Command, args []string) error {
			if small != "" {
				return positional("MODEL", "MAP")(cmd, args)
			}
			return positional("MODEL", "CERTIFICATE")(cmd, args)
		},
		RunE: s.action(func(ctx context.Context, args []string) error {
			if err := s.inputs(args[0], args[1], small); err != nil {
				return err
			}
			p, err := s.readModel(args[0])
			if err != nil {
				return err
			}
			if small != "" {
				return s.verifyReduction(ctx, p, args[1], small)
			}
			return s.verifyCertificate(ctx, p, args[1])
		}),
	}
	fileFlag(cmd.Flags(), &small, "reduced", "", "the small model that MAP is claimed to lead to")
	return cmd
}

func (s *session) verifyCertificate(ctx context.Context, p *lp.Problem, name string) error {
	c, err := s.readCertificate(name, p)
	if errors.Is(err, mixUp{have: mapFile, want: certificateFile}) {
		return usagef("%s is a map, not a certificate; to check a reduction, name the small model with --reduced SMALL", name)
	}
	if err != nil {
		return err
	}
	s.console.Begin("verifying")
	if err := verify.Certificate(ctx, p, c); err != nil {
		return rejected(name, err)
	}
	var r report
	r.claim(c)
	r.field("Proof", "verified: checked exactly against the model")
	return s.conclude(ctx, r.Bytes())
}

func (s *session) verifyReduction(ctx context.Context, p *lp.Problem, mapName, smallName string) error {
	m, err := s.readMap(mapName, p)
	if err != nil {
		return err
	}
	small, err := read(s, smallName, lpfile.ReadProblem)
	if err != nil {
		return s.mistaken(err, smallName, modelFile)
	}
	s.console.Begin("verifying")
	if err := verify.Reduction(ctx, p, m, small); err != nil {
		return rejected(mapName, err)
	}
	var r report
	r.field("Model", "%s", dimensions(p))
	r.field("Reduced", "%s, in %s", dimensions(small), count(len(m.Steps), "round"))
	r.sameAnswer(m)
	return s.conclude(ctx, r.Bytes())
}

// sameAnswer writes what a verified map proves.
func (r *report) sameAnswer(m *lp.Map) {
	original := "the original"
	if m.Relaxed {
		original = "the original's linear relaxation"
	}
	r.field("Proof", "verified: the same status and optimum as %s", original)
}
