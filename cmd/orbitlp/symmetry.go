package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/input"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/report"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/symmetry"
)

func init() { register(subcommand{build: symmetryCommand}) }

type symmetryFlags struct {
	symmetry.Options
	json  bool
	check string
}

func symmetryCommand(s *session.Session) *cobra.Command {
	var f symmetryFlags
	cmd := &cobra.Command{
		Use:   "symmetry MODEL",
		Short: "Find the symmetry group of a model, or check claimed symmetries",
		Long: `Symmetry finds the permutations of the columns that leave the model as it is:
the exact order of their group, its orbits, and generators, each checked exactly.
Integer models are welcome. A search that is stopped prints the subgroup found so
far, says that it is only that, and exits 3.

With --check it searches for nothing, but checks the permutations in a file, one
a line, in cycles of column names: (x1 x2)(x3 x4). A false one exits 1.`,
		Example: `  orbitlp symmetry model.lp
  orbitlp symmetry model.mps.gz --signed --json --time-limit 1m
  orbitlp symmetry model.lp --check generators.txt`,
		Args:   flagvalue.Positional("MODEL"),
		PreRun: func(*cobra.Command, []string) { s.ExtendGrace() },
		RunE: s.Action(func(ctx context.Context, args []string) error {
			if err := s.Inputs(args[0], f.check); err != nil {
				return err
			}
			p, err := s.In.Model(args[0])
			if err != nil {
				return err
			}
			if f.check != "" {
				return checkSymmetries(ctx, s, p, &f)
			}
			return detect(ctx, s, p, &f)
		}),
	}
	addSymmetryFlags(cmd, &f.Signed, &f.ScaleRows)
	cmd.Flags().BoolVar(&f.json, "json", false, "print everything, in full, as JSON")
	flagvalue.File(cmd.Flags(), &f.check, "check", "", "check these permutations instead of searching")
	return cmd
}

func detect(ctx context.Context, s *session.Session, p *lp.Problem, f *symmetryFlags) error {
	s.Console.Begin("searching for symmetries")
	group, stopped := symmetry.Detect(ctx, p, f.Options)
	if group == nil {
		return stopped
	}
	format := report.Group
	if f.json {
		format = report.GroupJSON
	}
	if err := s.Print(format(p, group)); err != nil || stopped == nil {
		return err
	}
	return fmt.Errorf("%w; the result is only a subgroup", exit.ExplainStop(ctx, stopped))
}

func checkSymmetries(ctx context.Context, s *session.Session, p *lp.Problem, f *symmetryFlags) error {
	generators, err := input.Cycles(s.In, f.check, p, symmetry.ParseGenerators)
	if err != nil {
		return err
	}
	if len(generators) == 0 { // as for the trivial group
		s.Warn(&lpfile.Error{File: input.Name(f.check), Err: errors.New("there is no permutation to check")})
	}
	s.Console.Begin("checking")
	sigmas := make([][]symmetry.RowMove, len(generators))
	for k, g := range generators {
		if err := ctx.Err(); err != nil {
			return err
		}
		if sigmas[k], err = symmetry.Check(p, g, f.Options); err != nil {
			return input.Rejected(f.check, fmt.Errorf("%s is not a symmetry: %w", report.Permutation(p, g), err))
		}
	}
	if f.json {
		return s.Conclude(ctx, report.CheckedJSON(p, generators))
	}
	return s.Conclude(ctx, report.Checked(p, generators, sigmas))
}
