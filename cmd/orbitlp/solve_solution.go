package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/input"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/report"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func init() { solveFlags = append(solveFlags, solutionFlag, writeSolutionFlag) }

// solutionFlag judges a point, and starts a search from it.
func solutionFlag(cmd *cobra.Command, run *solveRun) solveSteps {
	flagvalue.File(cmd.Flags(), &run.start, "solution", "", "start from this point, and say if it is feasible and optimal")
	return solveSteps{
		declare: func() error { return run.Inputs(run.start) },
		prepare: func() (err error) {
			if run.start != "" {
				run.options.Point, err = input.For(run.In, run.start, run.problem, lpfile.ReadSolution)
			}
			return err
		},
		finish: func(context.Context) error {
			run.report.Verdict(run.result.Verdict, false)
			if run.json {
				run.tellVerdict(false)
			}
			return nil
		},
	}
}

// tellVerdict puts the verdict on standard error, since JSON has no place for it.
func (run *solveRun) tellVerdict(stopped bool) {
	if v := run.result.Verdict; v != nil {
		run.Console.Printf("%s: the point is %s", input.Name(run.start), report.VerdictWords(v, stopped))
	}
}

// writeSolutionFlag writes the point of the answer.
func writeSolutionFlag(cmd *cobra.Command, run *solveRun) solveSteps {
	var name string
	flagvalue.File(cmd.Flags(), &name, "write-solution", "", "write the point as lines of names and exact values, even if a search is stopped")
	return solveSteps{
		declare: func() (err error) {
			run.solution, err = run.Output(name)
			return err
		},
		finish: func(context.Context) error {
			switch c := run.result.Certificate; {
			case run.solution == nil:
			case c.Primal == nil:
				run.drop(run.solution, "point", "the model is infeasible")
			default:
				return lpfile.WriteSolution(run.solution, run.problem, c.Primal, c.Objective)
			}
			return nil
		},
	}
}
