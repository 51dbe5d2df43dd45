package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
	"github.com/orbitlp/orbitlp/simplex/certified"
)

func init() { register(subcommand{build: pruneCommand}) }

func pruneCommand(s *session.Session) *cobra.Command {
	run := &questionRun{Session: s}
	cmd := &cobra.Command{
		Use:   "prune MODEL [-o SMALL]",
		Short: "Remove the rows that the others imply",
		Long: `Prune removes redundant rows until none is left. The feasible set stays the same,
and so do the objective, the columns and their bounds.

Before anything is written, it checks exactly that the kept rows imply each
removed one, and that each kept row cuts off a point that the others allow.`,
		Example: `  orbitlp prune model.lp -o small.lp
  orbitlp prune polytope.ine -o facets.ine --certificate proof.json
  orbitlp prune model.mps --json | jq .removed`,
		Args: flagvalue.Positional("MODEL"),
		RunE: s.Action(func(ctx context.Context, args []string) error {
			p, err := run.read(args[0], "rows")
			if err != nil {
				return err
			}
			reply, err := certified.Prune(ctx, p, run.options)
			if err != nil {
				return err
			}
			return run.conclude(ctx, p, reply)
		}),
	}
	run.add(cmd)
	run.addSmall(cmd, "write the model without its redundant rows")
	return cmd
}
