package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/orbitlp/orbitlp/lp/lptest"
)

// scale measures how the time per nonzero grows with a symmetric model.
func (b *bench) scale(ctx context.Context, _ []string) error { return b.coveringCodes(ctx, 8, 10) }

// coveringCodes certifies the ternary covering codes of radius one and the given
// lengths.
func (b *bench) coveringCodes(ctx context.Context, lengths ...int) error {
	startTable(b.out, "Covering codes", "Words", "Nonzeros", "Optimum", "Time", "MiB", "ns per nonzero", "Against the first")
	var first float64
	for k, length := range lengths {
		code, err := lptest.CoveringCode(3, length, 1)
		if err != nil {
			return err
		}
		input, err := b.writeMPS(code.Problem)
		if err != nil {
			return err
		}
		e := &entry{program: b.solver(), input: input}
		want := answer{status: code.Certificate.Status.String(), value: code.Certificate.Objective}
		c := contest{bench: b, problem: code.Problem, want: &want, entries: []*entry{e}}
		if err := c.hold(ctx); err != nil {
			return err
		}
		if e.outcome != answered {
			return fmt.Errorf("%w: 3^%d words (%s)", errWrong, length, e.outcome)
		}
		nonzeros := code.Problem.Matrix.Nonzeros()
		each := float64(e.time().Nanoseconds()) / float64(nonzeros)
		if k == 0 {
			first = each
		}
		printRow(b.out, fmt.Sprint("3^", length), strconv.Itoa(nonzeros), want.value.RatString(),
			e.cell(), e.memory(), formatFigure(each), formatFigure(each/first))
	}
	return nil
}
