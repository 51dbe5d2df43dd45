package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func (s *session) convertCommand() *cobra.Command {
	var to lpfile.Format
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Convert a model between the MPS and LP formats",
		Long: `Convert writes a model in the format that the name OUT ends in: .mps or .lp,
with .gz behind it for gzip. Every number stays exact. A name that the format
cannot hold is replaced, with a warning.`,
		Example: `  orbitlp convert model.mps model.lp
  orbitlp convert model.lp model.mps.gz
  orbitlp convert model.mps.bz2 - --to lp | less`,
		Args: positional("IN", "OUT"),
		RunE: s.action(func(ctx context.Context, args []string) error {
			return s.convert(ctx, args[0], args[1], to)
		}),
	}
	addToFlag(cmd, &to)
	return cmd
}

func (s *session) convert(ctx context.Context, in, out string, to lpfile.Format) error {
	if err := s.inputs(in); err != nil {
		return err
	}
	file, err := s.addModelOutput(out, to)
	if err != nil {
		return err
	}
	p, err := s.readModel(in)
	if err != nil {
		return err
	}
	if err := s.writeModel(file, p); err != nil {
		return err
	}
	return s.conclude(ctx, nil)
}

func addToFlag(cmd *cobra.Command, to *lpfile.Format) {
	addFormatFlag(cmd, cmd.Flags(), to, "to", "the format to write; auto goes by the name, or else takes MPS")
}

// A modelOutput is a file that a model goes to.
type modelOutput struct {
	*output.File
	format lpfile.Format
}

func (s *session) addModelOutput(name string, to lpfile.Format) (modelOutput, error) {
	byName := lpfile.FormatOf(name)
	if to != lpfile.Auto && byName != lpfile.Auto && to != byName {
		return modelOutput{}, usagef("--to asks for the %v format, but the name %s says %v", to, name, byName)
	}
	file, err := s.output(name)
	return modelOutput{file, cmp.Or(to, byName, lpfile.MPS)}, err
}

func (s *session) writeModel(file modelOutput, p *lp.Problem) error {
	s.console.Begin("writing")
	return lpfile.WriteProblem(file, p, lpfile.WriteOptions{Format: file.format, Warn: s.warnAbout(file.File)})
}
