package main

import (
	"bytes"
	"context"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/explain"
	"github.com/orbitlp/orbitlp/symmetry"
)

type explainFlags struct {
	symmetry.Options
	relax bool
	svg   string
}

func (s *session) explainCommand() *cobra.Command {
	var f explainFlags
	cmd := &cobra.Command{
		Use:   "explain MODEL",
		Short: "Walk through the reduction of a small model, step by step",
		Long: `Explain shows each step on the model: the group, its orbits, the projection P,
the substitution, the retract, its solution, the lift and the proof. A large
model gets a summary.

--svg draws the matrix sorted into its classes beside the reduced one and, for
two columns, the feasible region with the fixed line and the optimum.`,
		Example: `  orbitlp explain model.lp
  orbitlp explain model.lp --signed --svg picture.svg`,
		Args: positional("MODEL"),
		RunE: s.action(func(ctx context.Context, args []string) error { return s.explain(ctx, args[0], &f) }),
	}
	addSymmetryFlags(cmd, &f.Options)
	addRelaxFlag(cmd, &f.relax)
	fileFlag(cmd.Flags(), &f.svg, "svg", "", "write a picture")
	return cmd
}

func (s *session) explain(ctx context.Context, model string, f *explainFlags) error {
	if err := s.inputs(model); err != nil {
		return err
	}
	picture, err := s.output(f.svg)
	if err != nil {
		return err
	}
	p, err := s.readLinear(model, f.relax)
	if err != nil {
		return err
	}
	s.console.Begin("reducing and solving")
	e, err := explain.New(ctx, p, explain.Options{Relax: f.relax, Signed: f.Signed, ScaleRows: f.ScaleRows})
	if err != nil {
		return ownFault("the answer", err)
	}
	if picture != nil {
		if err := e.WriteSVG(picture); err != nil {
			return err
		}
	}
	var text bytes.Buffer
	if err := e.WriteText(&text); err != nil {
		return err
	}
	return s.conclude(ctx, text.Bytes())
}
