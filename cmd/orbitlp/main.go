// Neither of these runtime features is of use to a short run, and both slow its start.
//go:debug updatemaxprocs=0
//go:debug decoratemappings=0

// Orbitlp solves linear programs exactly. It shrinks a model by its symmetry,
// solves what is left, lifts the answer back, and prints it only once an
// independent checker has accepted its proof against the original model.
//
// Usage:
//
//	orbitlp solve MODEL
//	orbitlp verify MODEL CERTIFICATE
//	orbitlp verify MODEL MAP --reduced SMALL
//	orbitlp symmetry MODEL
//	orbitlp reduce MODEL -o SMALL [--map MAP]
//	orbitlp lift MODEL MAP CERTIFICATE
//	orbitlp explain MODEL
//	orbitlp convert IN OUT
//
// Run "orbitlp help COMMAND" for the flags and for examples.
package main

import (
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/heap"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/hugepage"
)

func main() {
	heap.Tune()
	surviveClosedPipes()
	s := newSession(os.Stdin, os.Stdout, os.Stderr)
	s.signals, s.expectModel = stopSignals(), hugepage.Expect
	os.Exit(s.run(os.Args[1:]))
}

// run carries out one command line and returns its exit code.
func (s *session) run(args []string) int {
	root := s.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if err != nil && !s.started {
		err = usageError{err} // cobra refused the command line
	}
	if err == nil && s.help.Len() > 0 {
		err = s.print(s.help.Bytes())
	}
	return s.finish(cmd, err)
}

func (s *session) rootCommand() *cobra.Command {
	var showVersion bool
	root := &cobra.Command{
		Use:   "orbitlp",
		Short: "Solve linear programs exactly, through their symmetry, with a checked proof",
		Long: `orbitlp solves a linear program exactly, shrinks it by its symmetry first, and
hands over a proof that a small independent checker accepts.

Models are MPS or CPLEX LP files, plain or compressed. The name - stands for
standard input or standard output.

Exit codes:
  0  a verified answer (optimal, infeasible or unbounded), or a check that holds
  1  a certificate, a symmetry or a partition was checked and is false
  2  bad usage, unreadable input or unwritable output
  3  stopped by a time limit or an interrupt`,
		Example: `  orbitlp solve model.lp
  orbitlp solve model.mps.gz --certificate proof.json
  orbitlp verify model.mps.gz proof.json`,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(*cobra.Command, []string) error {
			if showVersion {
				_, err := s.help.WriteString("orbitlp version " + version() + "\n")
				return err
			}
			return usagef("a command is needed: solve, verify, symmetry, reduce, lift, explain or convert")
		},
	}
	root.SetOut(&s.help)
	root.Flags().BoolVar(&showVersion, "version", false, "print the version")
	s.addFlags(root)
	root.AddCommand(
		s.solveCommand(), s.verifyCommand(), s.symmetryCommand(), s.reduceCommand(),
		s.liftCommand(), s.explainCommand(), s.convertCommand())
	tightenBuiltins(root)
	return root
}

// tightenBuiltins makes an unknown help topic or shell a usage error. Left to
// itself, cobra prints the help and succeeds.
func tightenBuiltins(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, topic []string) error {
				_, _, err := root.Find(topic)
				return err
			}
		case "completion":
			cmd.RunE = func(*cobra.Command, []string) error {
				return usagef("completion needs a shell: bash, zsh, fish or powershell")
			}
		}
	}
}

// version returns the module version that the go command stamped on this build.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
