package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func init() { solveFlags = append(solveFlags, viprFlag) }

// viprFlag writes the proof for the VIPR checker.
func viprFlag(cmd *cobra.Command, run *solveRun) solveSteps {
	var name string
	var file *output.File
	flagvalue.File(cmd.Flags(), &name, "vipr", "", "write the proof in the VIPR 1.0 format")
	return solveSteps{
		declare: func() (err error) {
			file, err = run.Output(name)
			return err
		},
		finish: func(context.Context) error {
			if file == nil {
				return nil
			}
			c, warn := run.result.Certificate, run.WarnAbout(file)
			if c.Status == lp.Unbounded {
				warn(&lpfile.Error{Err: errors.New("not written: VIPR cannot state that a model is unbounded; use --certificate")})
				if file.Replaces() {
					warn(&lpfile.Error{Err: errors.New("the older file is discarded, so that it cannot pass for this model's proof")})
				}
				file.Drop()
				return nil
			}
			run.Console.Begin("writing")
			return lpfile.WriteVIPR(file, run.problem, c, warn)
		},
	}
}
