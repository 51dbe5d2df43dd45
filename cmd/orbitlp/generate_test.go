package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp/lptest/catalog"
	"github.com/orbitlp/orbitlp/rat"
)

func TestProofMustBeOfTheKnownAnswer(t *testing.T) {
	for _, f := range catalog.Families() {
		if !f.Seeded {
			continue
		}
		t.Run(f.Name, func(t *testing.T) {
			m, err := f.Generate(nil, catalog.Options{Seed: 1})
			require.NoError(t, err)
			_, err = prove(t.Context(), m)
			require.NoError(t, err)
			m.Objective = rat.Int(123456789)
			_, err = prove(t.Context(), m)
			require.ErrorContains(t, err, "internal error")
		})
	}
}
