package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/report"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest/catalog"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/certified"
	"github.com/orbitlp/orbitlp/verify"
)

func init() { register(subcommand{build: generateCommand, readsNoModel: true}) }

// A generateRun is one use of the generate command.
type generateRun struct {
	*session.Session
	family             catalog.Family
	parameters         []int
	options            catalog.Options
	model, certificate string
	to                 lpfile.Format
}

func generateCommand(s *session.Session) *cobra.Command {
	run := &generateRun{Session: s, options: catalog.Options{Status: lp.Optimal}}
	cmd := &cobra.Command{
		Use:   "generate FAMILY [ARGS] -o MODEL",
		Short: "Write a model whose answer is known, to test a solver with",
		Long: `Generate writes a model and prints its exact answer. Every number in the model
is whole, and the same command line gives the same bytes.

Random families, which take --seed, --rows, --columns and --status:
` + listFamilies(true) + `
Named families:
` + strings.TrimSuffix(listFamilies(false), "\n"),
		Example: `  orbitlp generate planted --seed 7 --rows 30 --columns 40 -o model.lp
  orbitlp generate integer --status infeasible -o model.lp --certificate proof.json
  orbitlp generate delsarte 8 4 -o delsarte.lp.gz`,
		Args: run.parse,
		RunE: s.Action(func(ctx context.Context, _ []string) error { return run.generate(ctx) }),
	}
	for _, f := range catalog.Families() {
		cmd.ValidArgs = append(cmd.ValidArgs, f.Name)
	}
	flags := cmd.Flags()
	flagvalue.File(flags, &run.model, "output", "o", "write the model (required)")
	flagvalue.File(flags, &run.certificate, "certificate", "", "write a certificate of the answer; an integer model is solved for it")
	flags.Uint64Var(&run.options.Seed, "seed", 1, "choose among the models of a random family")
	flags.IntVar(&run.options.Rows, "rows", 5, "the number of rows, or in a symmetric family of their orbits")
	flags.IntVar(&run.options.Columns, "columns", 8, "the number of columns")
	flagvalue.Choice(cmd, flags, &run.options.Status, "status", "the answer to plant",
		flagvalue.Word("optimal", lp.Optimal), flagvalue.Word("infeasible", lp.Infeasible), flagvalue.Word("unbounded", lp.Unbounded))
	addToFlag(cmd, &run.to)
	return cmd
}

func usageOf(f catalog.Family) string {
	return strings.Join(append([]string{f.Name}, f.Parameters...), " ")
}

func listFamilies(seeded bool) (text string) {
	for _, f := range catalog.Families() {
		if f.Seeded == seeded {
			text += fmt.Sprintf("  %-22s %s\n", usageOf(f), f.Summary)
		}
	}
	return text
}

// parse reads the family and its parameters, and refuses flags that it would ignore. A seed
// goes with every family, so that one loop can run through them all.
func (run *generateRun) parse(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("generate needs a FAMILY, one of %s", strings.Join(cmd.ValidArgs, ", "))
	}
	k := slices.Index(cmd.ValidArgs, strings.ToLower(args[0]))
	if k < 0 {
		return fmt.Errorf("there is no family %q; the families are %s", args[0], strings.Join(cmd.ValidArgs, ", "))
	}
	run.family = catalog.Families()[k]
	if len(args)-1 != len(run.family.Parameters) {
		return fmt.Errorf("the family is written %q, with %s", usageOf(run.family), report.Count(len(run.family.Parameters), "number"))
	}
	for k, arg := range args[1:] {
		n, err := strconv.Atoi(arg)
		if err != nil {
			return fmt.Errorf("%s must be a small whole number, not %q", run.family.Parameters[k], arg)
		}
		run.parameters = append(run.parameters, n)
	}
	for _, flag := range []string{"rows", "columns", "status"} {
		if !run.family.Seeded && cmd.Flags().Changed(flag) {
			return fmt.Errorf("--%s is for the random families, and %s is not one", flag, run.family.Name)
		}
	}
	switch {
	case min(run.options.Rows, run.options.Columns) < 1:
		return errors.New("--rows and --columns must be at least 1")
	case run.model == "":
		return errors.New("generate needs -o MODEL; write -o - for standard output")
	}
	return nil
}

func (run *generateRun) generate(ctx context.Context) error {
	modelFile, err := addModelOutput(run.Session, run.model, run.to)
	if err != nil {
		return err
	}
	proofFile, err := run.Output(run.certificate)
	if err != nil {
		return err
	}
	run.Console.Begin("generating")
	m, err := run.family.Generate(run.parameters, run.options)
	if err != nil {
		_, cause, _ := strings.Cut(err.Error(), lp.ErrInvalid.Error()+": ")
		return exit.Usagef("%s: %s", run.family.Name, cause)
	}
	proof := "verified: checked exactly against the model"
	switch {
	case m.Certificate != nil:
		run.Console.Begin("verifying")
		err = exit.OwnFault("the known answer", verify.Certificate(ctx, m.Problem, m.Certificate))
	case proofFile != nil:
		run.Console.Begin("solving")
		m.Certificate, err = prove(ctx, m)
	default:
		proof = "none: the answer is known by construction; --certificate searches for a proof"
	}
	if err != nil {
		return err
	}
	if err := writeModel(run.Session, modelFile, m.Problem); err != nil {
		return err
	}
	if proofFile != nil {
		if err := lpfile.WriteCertificate(proofFile, m.Problem, m.Certificate); err != nil {
			return err
		}
	}
	var r report.Report
	r.Claim(m.Problem, &lp.Certificate{Status: m.Status, Objective: m.Objective})
	r.Model(m.Problem)
	r.Field("Proof", "%s", proof)
	return run.Conclude(ctx, r.Bytes())
}

// prove solves an integer model, and returns the certificate if it is for the known answer.
func prove(ctx context.Context, m catalog.Model) (*lp.Certificate, error) {
	result, err := certified.Solve(ctx, m.Problem, certified.Options{})
	if err != nil {
		return nil, err
	}
	c := result.Certificate
	if c.Status != m.Status || !rat.Equal(c.Objective, m.Objective) {
		return nil, fmt.Errorf("internal error: the model was built to be %v at %v, but is proved %v at %v", m.Status, m.Objective, c.Status, c.Objective)
	}
	return c, nil
}
