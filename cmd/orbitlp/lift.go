package main

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/flagvalue"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/input"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

func init() { register(subcommand{build: liftCommand}) }

func liftCommand(s *session.Session) *cobra.Command {
	out := output.Standard
	cmd := &cobra.Command{
		Use:   "lift MODEL MAP CERTIFICATE",
		Short: "Turn a certificate for a reduced model into one for the original",
		Long: `Lift takes a CERTIFICATE for the small model that MAP leads to, and prints the
certificate for MODEL, once that has been verified against MODEL.`,
		Example: `  orbitlp reduce model.lp -o small.lp --map map.json
  orbitlp solve small.lp --certificate small.json
  orbitlp lift model.lp map.json small.json > proof.json`,
		Args: flagvalue.Positional("MODEL", "MAP", "CERTIFICATE"),
		RunE: s.Action(func(ctx context.Context, args []string) error {
			return lift(ctx, s, args[0], args[1], args[2], out)
		}),
	}
	flagvalue.File(cmd.Flags(), &out, "output", "o", "write the certificate here")
	return cmd
}

func lift(ctx context.Context, s *session.Session, model, mapName, certificateName, out string) error {
	if err := s.Inputs(model, mapName, certificateName); err != nil {
		return err
	}
	file, err := s.Output(out)
	if err != nil {
		return err
	}
	p, err := s.In.Model(model)
	if err != nil {
		return err
	}
	m, err := s.In.Map(mapName, p)
	if err != nil {
		return err
	}
	s.Console.Begin("reducing")
	reduction, err := symmetry.Apply(ctx, p, m)
	if err != nil {
		return input.Rejected(mapName, asFalseMap(err))
	}
	small, err := s.In.OtherCertificate(certificateName, reduction.Problem)
	if err != nil {
		return err
	}
	s.Console.Begin("lifting")
	c, err := reduction.Lift(small)
	if err == nil {
		err = verifyAndWrite(ctx, s, p, c, file)
	}
	if err != nil {
		return input.Rejected(certificateName, err)
	}
	return s.Conclude(ctx, nil)
}

// verifyAndWrite verifies c and meanwhile formats it. The file holds its content back
// until the session concludes, which an error from here prevents.
func verifyAndWrite(ctx context.Context, s *session.Session, p *lp.Problem, c *lp.Certificate, file *output.File) error {
	s.Console.Begin("verifying")
	formatted := make(chan error, 1)
	go func() { formatted <- lpfile.WriteCertificate(file, p, s.In.WithReading(c)) }()
	return cmp.Or(verify.Certificate(ctx, p, c), <-formatted)
}

// asFalseMap counts every map that does not fit its model as false, as verify does.
func asFalseMap(err error) error {
	switch {
	case errors.Is(err, lp.ErrInteger):
		return &symmetry.Violation{Reason: "the model has integer columns, but the map is not marked as relaxed"}
	case errors.Is(err, lp.ErrInvalid):
		return &symmetry.Violation{Reason: strings.TrimPrefix(err.Error(), "symmetry: ")}
	}
	return err
}
