package main

import (
	"bytes"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/verify"
)

type reduceFlags struct {
	shrinkFlags
	small, mapName string
	to             lpfile.Format
}

func (s *session) reduceCommand() *cobra.Command {
	var f reduceFlags
	cmd := &cobra.Command{
		Use:   "reduce MODEL -o SMALL",
		Short: "Write a smaller model with the same optimum",
		Long: `Reduce shrinks a model by its symmetry and writes the small model, which any
solver can take. The map records the steps, for "lift" and "verify --reduced".
The reduction is verified before anything is written.

It would be false for an integer program, which is refused without --relax.`,
		Example: `  orbitlp reduce model.mps -o small.lp --map map.json
  orbitlp reduce model.lp -o small.mps --generators group.txt
  orbitlp reduce model.lp -o - --to lp --signed`,
		Args: positional("MODEL"),
		RunE: s.action(func(ctx context.Context, args []string) error {
			if f.small == "" {
				return usagef("reduce needs -o SMALL, the file for the small model (- for standard output)")
			}
			if err := f.check(); err != nil {
				return err
			}
			return s.reduce(ctx, args[0], &f)
		}),
	}
	f.add(cmd)
	addToFlag(cmd, &f.to)
	fileFlag(cmd.Flags(), &f.small, "output", "o", "write the small model here (required)")
	fileFlag(cmd.Flags(), &f.mapName, "map", "", "write the map from the model to the small one")
	return cmd
}

func (s *session) reduce(ctx context.Context, model string, f *reduceFlags) error {
	if err := s.inputs(model, f.generators, f.orbits); err != nil {
		return err
	}
	smallFile, err := s.addModelOutput(f.small, f.to)
	if err != nil {
		return err
	}
	mapFile, err := s.output(f.mapName)
	if err != nil {
		return err
	}
	p, err := s.readLinear(model, f.relax)
	if err != nil {
		return err
	}
	reduction, err := s.shrink(ctx, p, &f.shrinkFlags)
	if err != nil {
		return err
	}
	if err := s.writeModel(smallFile, reduction.Problem); err != nil {
		return err
	}

	// What others will read is the file, so the file is what gets verified.
	s.console.Begin("verifying")
	written, err := lpfile.ReadProblem(bytes.NewReader(smallFile.Bytes()),
		lpfile.ReadOptions{Name: f.small, Format: smallFile.format, MaxBytes: int64(smallFile.Len())})
	if err != nil {
		return fmt.Errorf("the small model would not read back: %w", err)
	}
	if err := verify.Reduction(ctx, p, reduction.Map, written); err != nil {
		return ownFault("the reduction", err)
	}

	if mapFile != nil {
		if err := lpfile.WriteMap(mapFile, p, reduction.Map); err != nil {
			return err
		}
	}
	var r report
	r.shrinkage(p, reduction)
	r.sameAnswer(reduction.Map)
	return s.conclude(ctx, r.Bytes())
}
