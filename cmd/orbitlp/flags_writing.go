package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

// These flags and outputs go with every command that writes a model.

func addToFlag(cmd *cobra.Command, to *lpfile.Format) {
	addFormatFlag(cmd, cmd.Flags(), to, "to", "the format to write; auto goes by the name, or else takes MPS")
}

// A modelOutput is a file that a model goes to.
type modelOutput struct {
	*output.File
	format lpfile.Format
}

func addModelOutput(s *session.Session, name string, to lpfile.Format) (modelOutput, error) {
	byName := lpfile.FormatOf(name)
	if to == lpfile.LPSolve && byName == lpfile.LP { // the two share their extension
		byName = to
	}
	if to != lpfile.Auto && byName != lpfile.Auto && to != byName {
		return modelOutput{}, exit.Usagef("--to asks for the %v format, but the name %s says %v", to, name, byName)
	}
	file, err := s.Output(name)
	return modelOutput{file, cmp.Or(to, byName, lpfile.MPS)}, err
}

func writeModel(s *session.Session, file modelOutput, p *lp.Problem) error {
	s.Console.Begin("writing")
	return lpfile.WriteProblem(file, p, lpfile.WriteOptions{Format: file.format, Warn: s.WarnAbout(file.File)})
}
