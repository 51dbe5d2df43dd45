package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry"
)

// maxListed is the width of an orbit or a permutation in a report.
const maxListed = 64

type symmetryFlags struct {
	symmetry.Options
	json  bool
	check string
}

func (s *session) symmetryCommand() *cobra.Command {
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
		Args:   positional("MODEL"),
		PreRun: func(*cobra.Command, []string) { s.grace = longGrace },
		RunE: s.action(func(ctx context.Context, args []string) error {
			if err := s.inputs(args[0], f.check); err != nil {
				return err
			}
			p, err := s.readModel(args[0])
			if err != nil {
				return err
			}
			if f.check != "" {
				return s.checkSymmetries(ctx, p, &f)
			}
			return s.detect(ctx, p, &f)
		}),
	}
	addSymmetryFlags(cmd, &f.Options)
	cmd.Flags().BoolVar(&f.json, "json", false, "print everything, in full, as JSON")
	fileFlag(cmd.Flags(), &f.check, "check", "", "check these permutations instead of searching")
	return cmd
}

func (s *session) detect(ctx context.Context, p *lp.Problem, f *symmetryFlags) error {
	s.console.Begin("searching for symmetries")
	group, stopped := symmetry.Detect(ctx, p, f.Options)
	if group == nil {
		return stopped
	}
	format := groupReport
	if f.json {
		format = groupJSON
	}
	if err := s.print(format(p, group)); err != nil || stopped == nil {
		return err
	}
	return fmt.Errorf("%w; the result is only a subgroup", explainStop(ctx, stopped))
}

func groupReport(p *lp.Problem, g *symmetry.Group) []byte {
	var r report
	order := new(big.Rat).SetInt(g.Order)
	text := r.number(order, maxEntry, " ")
	if !g.Order.IsInt64() {
		text += fmt.Sprintf(" ≈ 2^%.1f", rat.Log2(order))
	}
	if g.Partial {
		r.field("Stopped", "this is only a subgroup, and its orbits may be too fine")
		text = "at least " + text
	}
	r.field("Order", "%s", text)
	var moved symmetry.Orbits
	for _, orbit := range g.Orbits {
		if len(orbit.Members) > 1 || orbit.Zero {
			moved = append(moved, orbit)
		}
	}
	r.field("Orbits", "%d on %s", len(g.Orbits), count(len(p.Columns), "column"))
	if len(moved) > 0 {
		r.list(fmt.Sprintf("Orbits of the columns that move (%d)", len(moved)), len(moved), func(k int) string {
			return count(len(moved[k].Members), "column") + "\t" + r.clip(moved[k].Format(p), maxListed)
		})
		r.list(fmt.Sprintf("Generators (%d), each checked exactly", len(g.Generators)), len(g.Generators), func(k int) string {
			return r.clip(g.Generators[k].Format(p), maxListed)
		})
	}
	return r.done()
}

func (s *session) checkSymmetries(ctx context.Context, p *lp.Problem, f *symmetryFlags) error {
	generators, err := readCycles(s, f.check, p, symmetry.ParseGenerators)
	if err != nil {
		return err
	}
	if len(generators) == 0 { // as for the trivial group
		s.warn(&lpfile.Error{File: inputName(f.check), Err: errors.New("there is no permutation to check")})
	}
	s.console.Begin("checking")
	var r report
	sigmas := make([][]symmetry.RowMove, len(generators))
	for k, g := range generators {
		if err := ctx.Err(); err != nil {
			return err
		}
		if sigmas[k], err = symmetry.Check(p, g, f.Options); err != nil {
			return rejected(f.check, fmt.Errorf("%s is not a symmetry: %w", r.clip(g.Format(p), maxListed), err))
		}
	}
	if f.json {
		return s.conclude(ctx, checkedJSON(p, generators))
	}
	r.field("Symmetries", "verified: %s checked exactly", count(len(generators), "permutation"))
	if len(generators) > 0 {
		r.list("Each, and how it moves the rows", len(generators), func(k int) string {
			return r.clip(generators[k].Format(p), maxListed) + "\t" + r.clip(rowMoves(p, sigmas[k]), maxListed)
		})
	}
	return s.conclude(ctx, r.done())
}

// rowMoves writes σ as "r3→r4 r4→r3".
func rowMoves(p *lp.Problem, sigma []symmetry.RowMove) string {
	if len(sigma) == 0 {
		return "every row stays"
	}
	name := func(q lp.Inequality) string {
		row := p.Rows[q.Row]
		text := printable(row.Name)
		if row.Lower != nil && row.Upper != nil {
			text += [...]string{lp.UpperSide: "≤", lp.LowerSide: "≥"}[q.Side]
		}
		if q.Scale != nil {
			text = q.Scale.RatString() + "·" + text
		}
		return text
	}
	moves := make([]string, len(sigma))
	for k, move := range sigma {
		moves[k] = name(move.From) + "→" + name(move.To)
	}
	return strings.Join(moves, " ")
}
