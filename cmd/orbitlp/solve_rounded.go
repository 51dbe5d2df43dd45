package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/input"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/rat"
)

func init() { solveFlags = append(solveFlags, suggestFractions) }

// suggestFractions warns if a model may be infeasible only because its writer
// rounded it.
func suggestFractions(cmd *cobra.Command, run *solveRun) solveSteps {
	return solveSteps{finish: func(context.Context) error {
		if run.result.Certificate.Status != lp.Infeasible || run.In.ModelOptions.Reading.Fractions {
			return nil
		}
		if decimal, fraction := lpfile.FindRounded(run.problem); decimal != nil {
			run.Warn(&lpfile.Error{File: input.Name(cmd.Flags().Arg(0)), Err: fmt.Errorf(
				"the model is infeasible as written, but %.40s looks like %s rounded; --fractions reads such decimals as fractions",
				rat.Format(decimal), fraction.RatString())})
		}
		return nil
	}}
}
