package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func init() { register(subcommand{build: convertCommand}) }

func convertCommand(s *session.Session) *cobra.Command {
	var to lpfile.Format
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Convert a model to another format",
		Long: `Convert writes a model in the format that the name OUT ends in: .mps, .lp or
.ine, with .gz behind it for gzip. For lp_solve's own LP format, add --to lpsolve.
Every number stays exact. A name that the format cannot hold is replaced, with a
warning.`,
		Example: `  orbitlp convert model.mps model.lp
  orbitlp convert model.lp model.mps.gz
  orbitlp convert model.mps model.lp --to lpsolve
  orbitlp convert model.mps.bz2 - --to lp | less`,
		Args: flagvalue.Positional("IN", "OUT"),
		RunE: s.Action(func(ctx context.Context, args []string) error {
			return convert(ctx, s, args[0], args[1], to)
		}),
	}
	addToFlag(cmd, &to)
	return cmd
}

func convert(ctx context.Context, s *session.Session, in, out string, to lpfile.Format) error {
	if err := s.Inputs(in); err != nil {
		return err
	}
	file, err := addModelOutput(s, out, to)
	if err != nil {
		return err
	}
	p, err := s.In.Model(in)
	if err != nil {
		return err
	}
	if err := writeModel(s, file, p); err != nil {
		return err
	}
	return s.Conclude(ctx, nil)
}
