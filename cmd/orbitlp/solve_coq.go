package main

import (
	"context"
	"errors"
	"path/filepath"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func init() { solveFlags = append(solveFlags, coqFlag) }

// coqFlag writes the answer as a theorem for Coq.
func coqFlag(cmd *cobra.Command, run *solveRun) solveSteps {
	var name string
	var file *output.File
	flagvalue.File(cmd.Flags(), &name, "coq", "", "write the answer to a linear model as a theorem that coqc checks")
	return solveSteps{
		declare: func() (err error) {
			file, err = run.Output(name)
			return err
		},
		prepare: func() error {
			switch {
			case file == nil:
			case run.searches():
				return exit.Usagef("--coq proves answers to linear programs only, and the model has integer columns; add --relax for a theorem about its linear relaxation")
			case !file.IsStdout() && !isCoqFileName(name):
				run.WarnAbout(file)(&lpfile.Error{Err: errors.New("coqc takes only a file named like an identifier followed by .v, such as my_proof.v")})
			}
			return nil
		},
		finish: func(context.Context) error {
			if file == nil {
				return nil
			}
			run.Console.Begin("writing")
			return lpfile.WriteCoq(file, run.problem, run.In.WithReading(run.result.Certificate))
		},
	}
}

func isCoqFileName(name string) bool {
	return regexp.MustCompile(`^[\pL_][\pL\pN_']*\.v(\.gz)?$`).MatchString(filepath.Base(name))
}
