package main

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/certified"
)

func init() { register(subcommand{build: boundsCommand}) }

func boundsCommand(s *session.Session) *cobra.Command {
	run := &questionRun{Session: s}
	var lists []string
	var within gap
	cmd := &cobra.Command{
		Use:   "bounds MODEL",
		Short: "Find the least and the greatest value of each column",
		Long: `Bounds finds the range of each column over the feasible points. For a metabolic
model this is flux variability analysis. Each end is checked exactly before it is
printed: no feasible point passes it, and some point attains it.

With --within GAP, only the points count whose objective is within GAP times the
size of the optimum. So --within 0 tells whether the optimum is unique.`,
		Example: `  orbitlp bounds model.lp
  orbitlp bounds model.lp --within 0
  orbitlp bounds model.mps --columns a,b --within 0.1 --certificate proof.json`,
		Args: flagvalue.Positional("MODEL"),
		RunE: s.Action(func(ctx context.Context, args []string) error {
			p, err := run.read(args[0], "ends")
			if err != nil {
				return err
			}
			o := certified.BoundsOptions{QuestionOptions: run.options, Within: within.value}
			if o.Columns, err = columnsNamed(p, lists); err != nil {
				return err
			}
			reply, err := certified.Bounds(ctx, p, o)
			if err != nil {
				return err
			}
			return run.conclude(ctx, p, reply)
		}),
	}
	run.add(cmd)
	cmd.Flags().StringArrayVar(&lists, "columns", nil, "ask only about the columns with these `NAMES`, separated by commas")
	cmd.Flags().Var(&within, "within", "admit only points this near the optimum, as a share of it: 0, 0.1 or 1/10")
	return cmd
}

// columnsNamed returns the columns in lists of names, each once. A name may itself
// hold commas, as x(1,2) does, so the longest that fits is taken.
func columnsNamed(p *lp.Problem, lists []string) (columns []int, err error) {
	index, mostParts := make(map[string]int, len(p.Columns)), 1
	for j, column := range p.Columns {
		index[column.Name], mostParts = j, max(mostParts, 1+strings.Count(column.Name, ","))
	}
	for _, list := range lists {
		for parts := strings.Split(list, ","); len(parts) > 0; {
			j, found, n := 0, false, min(mostParts, len(parts))+1
			for !found && n > 1 {
				n--
				j, found = index[strings.TrimSpace(strings.Join(parts[:n], ","))]
			}
			if !found {
				return nil, exit.Usagef("--columns names %q, but the model has no such column", parts[0])
			}
			if parts = parts[n:]; !slices.Contains(columns, j) {
				columns = append(columns, j)
			}
		}
	}
	return columns, nil
}

// A gap is the value of --within, which is nil until it is given.
type gap struct{ value *big.Rat }

func (g *gap) Type() string { return "GAP" }

func (g *gap) String() string {
	if g.value == nil {
		return ""
	}
	return rat.Format(g.value)
}

func (g *gap) Set(text string) (err error) {
	if g.value, err = rat.Parse(text); err != nil || g.value.Sign() < 0 {
		return errors.New("it must be a number that is not negative, such as 0, 0.1 or 1/10")
	}
	return nil
}
