package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry"
)

// A reduceMode is the value of --reduce.
type reduceMode int8

const (
	reduceAuto reduceMode = iota
	reduceOrbits
	reduceNone
)

// shrinkFlags say how solve and reduce shrink a model.
type shrinkFlags struct {
	symmetry.Options
	mode               reduceMode
	relax              bool
	generators, orbits string
}

// addSymmetryFlags declares the flags that say what counts as a symmetry.
func addSymmetryFlags(cmd *cobra.Command, o *symmetry.Options) {
	cmd.Flags().BoolVar(&o.Signed, "signed", false, "let a symmetry negate columns too")
	cmd.Flags().BoolVar(&o.ScaleRows, "scale-rows", false, "treat positive multiples of a row as one inequality")
}

func addRelaxFlag(cmd *cobra.Command, relax *bool) {
	cmd.Flags().BoolVar(relax, "relax", false, "drop the integer marks: take the linear relaxation")
}

func (f *shrinkFlags) add(cmd *cobra.Command) {
	addSymmetryFlags(cmd, &f.Options)
	addRelaxFlag(cmd, &f.relax)
	addChoice(cmd, cmd.Flags(), &f.mode, "reduce", "by equitable partitions, by the detected group, or not at all",
		option("auto", reduceAuto), option("orbits", reduceOrbits), option("none", reduceNone))
	fileFlag(cmd.Flags(), &f.generators, "generators", "", "reduce by the group that these permutations generate")
	fileFlag(cmd.Flags(), &f.orbits, "orbits", "", "reduce by these orbits")
}

// claim returns the flag with which the user claims a symmetry, and its file.
func (f *shrinkFlags) claim() (flag, file string) {
	switch {
	case f.generators != "":
		return "--generators", f.generators
	case f.orbits != "":
		return "--orbits", f.orbits
	}
	return "", ""
}

// check refuses flags that contradict each other.
func (f *shrinkFlags) check() error {
	flag, _ := f.claim()
	switch {
	case f.generators != "" && f.orbits != "":
		return usagef("--generators and --orbits each say what to reduce by; give one of them")
	case f.mode == reduceNone && flag != "":
		return usagef("%s asks for a reduction, and --reduce none forbids it", flag)
	}
	return nil
}

// readLinear reads the model, which must be linear or be relaxed.
func (s *session) readLinear(name string, relax bool) (*lp.Problem, error) {
	p, err := s.readModel(name)
	if err != nil {
		return nil, err
	}
	return p, refuseIntegers(name, p, relax)
}

// shrink reduces p as the flags say.
func (s *session) shrink(ctx context.Context, p *lp.Problem, f *shrinkFlags) (*symmetry.Reduction, error) {
	o := symmetry.ReduceOptions{Options: f.Options, Relax: f.relax}
	var err error
	switch {
	case f.mode == reduceNone:
		if f.Signed || f.ScaleRows {
			s.console.Printf("orbitlp: warning: --signed and --scale-rows have no effect on a model that is not reduced")
		}
		return symmetry.Apply(ctx, p, &lp.Map{Relaxed: f.relax})
	case f.generators != "":
		o.Generators, err = readCycles(s, f.generators, p, symmetry.ParseGenerators)
	case f.orbits != "":
		o.Orbits, err = readCycles(s, f.orbits, p, symmetry.ParseOrbits)
	}
	if err != nil {
		return nil, err
	}
	if f.mode == reduceOrbits {
		o.By = symmetry.DetectedOrbits
	}
	s.console.Begin("reducing")
	r, err := symmetry.Reduce(ctx, p, o)
	if _, file := f.claim(); file != "" {
		err = rejected(file, err)
	}
	return r, err
}
