package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

// readingFlags declare the flags that go with every command that reads a model.
// They go on root.Flags(), and most set a field of s.In.ModelOptions. A flag with
// a file of its own adds to the list in its init function.
var readingFlags = []func(s *session.Session, root *cobra.Command){addInputFlags}

func addInputFlags(s *session.Session, root *cobra.Command) {
	flags := root.Flags()
	addFormatFlag(root, flags, &s.In.ModelOptions.Format, "format", "read the model in this format, whatever its name and content say")
	flags.Var((*flagvalue.ByteSize)(&s.In.MaxBytes), "max-input", "the limit on the size of an input, once decompressed")
}

func addFormatFlag(cmd *cobra.Command, flags *pflag.FlagSet, target *lpfile.Format, name, usage string) {
	flagvalue.Choice(cmd, flags, target, name, usage,
		flagvalue.Word("auto", lpfile.Auto), flagvalue.Word("mps", lpfile.MPS), flagvalue.Word("lp", lpfile.LP),
		flagvalue.Word("lpsolve", lpfile.LPSolve), flagvalue.Word("ine", lpfile.INE))
}
