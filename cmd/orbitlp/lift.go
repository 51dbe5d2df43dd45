package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry"
)

func (s *session) liftCommand() *cobra.Command {
	out := output.Standard
	cmd := &cobra.Command{
		Use:   "lift MODEL MAP CERTIFICATE",
		Short: "Turn a certificate for a reduced model into one for the original",
		Long: `Lift takes a CERTIFICATE for the small model that MAP leads to, and prints the
certificate for MODEL, once that has been verified against MODEL.`,
		Example: `  orbitlp reduce model.lp -o small.lp --map map.json
  orbitlp solve small.lp --certificate small.json
  orbitlp lift model.lp map.json small.json > proof.json`,
		Args: positional("MODEL", "MAP", "CERTIFICATE"),
		RunE: s.action(func(ctx context.Context, args []string) error {
			return s.lift(ctx, args[0], args[1], args[2], out)
		}),
	}
	fileFlag(cmd.Flags(), &out, "output", "o", "write the certificate here")
	return cmd
}

func (s *session) lift(ctx context.Context, model, mapName, certificateName, out string) error {
	if err := s.inputs(model, mapName, certificateName); err != nil {
		return err
	}
	file, err := s.output(out)
	if err != nil {
		return err
	}
	p, err := s.readModel(model)
	if err != nil {
		return err
	}
	m, err := s.readMap(mapName, p)
	if err != nil {
		return err
	}
	s.console.Begin("reducing")
	reduction, err := symmetry.Apply(ctx, p, m)
	if err != nil {
		return rejected(mapName, asFalseMap(err))
	}
	small, err := s.readCertificate(certificateName, reduction.Problem)
	if err != nil {
		return err
	}
	s.console.Begin("lifting")
	c, err := reduction.Lift(small)
	if err == nil {
		err = s.certify(ctx, p, c, proofFiles{certificate: file})
	}
	if err != nil {
		return rejected(certificateName, err)
	}
	return s.conclude(ctx, nil)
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
