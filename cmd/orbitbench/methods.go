package main

import (
	"context"
	"strings"
	"sync"

	"github.com/orbitlp/orbitlp/lp"
)

// floats compares orbitlp with Clp alone, which shows what exactness costs.
func (b *bench) floats(ctx context.Context, folders []string) error {
	peer := clp()
	peer.role = rival
	return b.duel(ctx, folders, b.solver(), peer)
}

// rational compares the two solvers that use no floats.
func (b *bench) rational(ctx context.Context, folders []string) error {
	solver := b.solver()
	usual := solver.arguments
	solver.arguments = func(p *lp.Problem, input, result string) []string {
		return append(usual(p, input, result), "--method", "rational")
	}
	return b.duel(ctx, folders, solver, glpsolExact())
}

func (b *bench) duel(ctx context.Context, folders []string, solver, peer program) error {
	b.firstLimit = b.limit // a lone peer has no other to take turns with
	return b.compare(ctx, folders, b.available(solver, peer), func(c *contest, m model) error {
		c.want = m.expectedAnswer("status", "value")
		c.fallback = sync.OnceValues(func() (string, error) { return b.writeMPS(c.problem) })
		return nil
	})
}

func glpsolExact() program {
	return program{
		name: "glpsol --exact", role: rival, path: "glpsol",
		arguments: func(_ *lp.Problem, input, result string) []string {
			return []string{"--exact", "--nomip", "--freemps", input, "--output", result}
		},
		answer: func(_, result string) (answer, error) {
			status, err := statusOf(wordAfter(result, "Status:"), "OPTIMAL", "INFEASIBLE", "UNBOUNDED")
			_, objective, _ := strings.Cut(result, "Objective:")
			return numbered(answer{status: status, rounded: true}, wordAfter(objective, "= "), err)
		},
	}
}
