package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/simplex/certified"
)

func init() { solveFlags = append(solveFlags, vertexFlags) }

// vertexFlags go on to a basic solution, write its basis, and add its sensitivity.
func vertexFlags(cmd *cobra.Command, run *solveRun) solveSteps {
	var name string
	var file *output.File
	o, flags := &run.options, cmd.Flags()
	flags.BoolVar(&o.Vertex, "vertex", false, "go on to an optimal basic solution of the original model")
	flagvalue.File(flags, &name, "write-basis", "", "write the optimal basis, as --basis, Clp and SoPlex read it; implies --vertex")
	flags.BoolVar(&o.Sensitivity, "sensitivity", false, "add the ranges of the costs and sides over which the basis stays optimal")
	return solveSteps{
		declare: func() (err error) {
			file, err = run.Output(name)
			return err
		},
		prepare: func() error {
			var flag string
			switch {
			case o.Sensitivity:
				flag = "--sensitivity"
			case file != nil:
				flag = "--write-basis"
			case o.Vertex:
				flag = "--vertex"
			default:
				return nil
			}
			if run.searches() {
				return linearOnly(flag, "leave it out")
			}
			o.Vertex, o.Progress = true, run.countingRanges(o.Progress)
			return nil
		},
		finish: func(context.Context) error {
			c := run.result.Certificate
			if c.Vertex != nil {
				run.report.Vertex(c.Vertex)
				run.report.Sensitivity(run.problem, c)
			} else if o.Vertex {
				run.report.Field("Vertex", "none: the model has no optimum")
			}
			switch {
			case file == nil:
			case c.Vertex == nil:
				run.drop(file, "basis", fmt.Sprintf("the model is %v, so it has no optimal basis", c.Status))
			default:
				return lpfile.WriteBasis(file, run.problem, &c.Vertex.Basis)
			}
			return nil
		},
	}
}

// countingRanges makes the progress line count the ranges, once there are some to count.
func (run *solveRun) countingRanges(otherwise func(certified.Progress)) func(certified.Progress) {
	return func(now certified.Progress) {
		if now.Total == 0 {
			otherwise(now)
			return
		}
		run.Console.Detail(func() string { return fmt.Sprintf("%d of %d", now.Done, now.Total) })
	}
}
