package lpfile_test

import (
	"errors"
	"math/big"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest"
)

func proofCase(t *testing.T, name string) lptest.Case {
	t.Helper()
	p := proofModel(t, name)
	c, _, err := rewriteCertificate(t, p, proofSample(t, name+".json"))
	require.NoError(t, err)
	return lptest.Case{Problem: p, Certificate: c}
}

func exportVIPR(t *testing.T, c lptest.Case) (text string, warnings []string) {
	t.Helper()
	var out strings.Builder
	require.NoError(t, lpfile.WriteVIPR(&out, c.Problem, c.Certificate, func(e *lpfile.Error) { warnings = append(warnings, e.Error()) }))
	return out.String(), warnings
}

func TestVIPRSamples(t *testing.T) {
	for name, warning := range map[string]string{
		"optimal":    "VIPR has no objective constant: add 3 to the optimum that the file proves",
		"infeasible": "the VIPR file speaks of the relaxation and has no integer marks",
	} {
		text, warnings := exportVIPR(t, proofCase(t, name))
		assert.Equal(t, proofSample(t, name+".vipr"), text)
		assert.Equal(t, []string{warning}, warnings)
	}
}

func awkwardlyNamedCase(t *testing.T) lptest.Case {
	t.Helper()
	c := proofCase(t, "optimal")
	c.Problem.Columns[0].Name, c.Problem.Columns[1].Name, c.Problem.Columns[2].Name = "x 1", "x_1", ""
	c.Problem.Rows[0].Name, c.Problem.Rows[1].Name = "%a", "new\nline"
	return c
}

func TestVIPRReplacesNames(t *testing.T) {
	text, warnings := exportVIPR(t, awkwardlyNamedCase(t))
	assert.Contains(t, text, "VAR 3\nx_1_2\nx_1\n_\n")
	assert.Contains(t, text, "\n_%a L 2 ")
	assert.Contains(t, text, "\nnew_line G -6 ")
	assert.Contains(t, warnings, "names that VIPR cannot hold were replaced: 4 in all")
}

func unconstrainedCase(t *testing.T) lptest.Case {
	t.Helper()
	p, err := lpfile.ReadProblem(strings.NewReader("Minimize\n 0 x\nBounds\n x free\nEnd\n"), lpfile.ReadOptions{})
	require.NoError(t, err)
	zero := new(big.Rat)
	return lptest.Case{Problem: p, Certificate: &lp.Certificate{Status: lp.Optimal, Objective: zero, Primal: []*big.Rat{zero}}}
}

func TestVIPRAlwaysHasAConstraint(t *testing.T) {
	text, _ := exportVIPR(t, unconstrainedCase(t))
	assert.Contains(t, text, "\nCON 1 0\n_none G 0 0\nRTP range 0 0\n")
}

func TestVIPRRefusals(t *testing.T) {
	unbounded, integer, wrong := proofCase(t, "unbounded"), proofCase(t, "infeasible"), proofCase(t, "optimal")
	integer.Certificate.Relaxed = false
	wrong.Certificate.Dual[0] = big.NewRat(-1, 1)
	for want, c := range map[error]lptest.Case{errors.ErrUnsupported: unbounded, lp.ErrInteger: integer, lp.ErrInvalid: wrong} {
		var out strings.Builder
		assert.ErrorIs(t, lpfile.WriteVIPR(&out, c.Problem, c.Certificate, nil), want)
		assert.Empty(t, out.String())
	}
}

func TestViprchkAcceptsExports(t *testing.T) {
	if _, err := exec.LookPath("viprchk"); err != nil {
		t.Skip("viprchk is not on PATH")
	}
	crossedColumn, crossedRow, costless := proofCase(t, "unbounded"), proofCase(t, "unbounded"), proofCase(t, "unbounded")
	crossedColumn.Problem.Columns[1].Bounds, crossedRow.Problem.Rows[0].Bounds = lp.Between(1, 0), lp.Between(1, 0)
	crossedColumn.Certificate, crossedRow.Certificate = &lp.Certificate{Status: lp.Infeasible}, &lp.Certificate{Status: lp.Infeasible}
	zero := new(big.Rat)
	costless.Problem.Columns[0].Cost, costless.Problem.Columns[1].Cost = zero, zero
	costless.Certificate = &lp.Certificate{Status: lp.Optimal, Objective: zero, Primal: []*big.Rat{zero, zero}, Dual: []*big.Rat{zero}}

	cases := []lptest.Case{
		proofCase(t, "optimal"), proofCase(t, "infeasible"), awkwardlyNamedCase(t), unconstrainedCase(t),
		crossedColumn, crossedRow, costless,
	}
	for seed := range uint64(100) {
		c, err := lptest.Planted(seed, []lp.Status{lp.Optimal, lp.Infeasible}[seed%2], lptest.Options{Degenerate: seed%3 == 0})
		require.NoError(t, err)
		cases = append(cases, c)
	}
	for _, c := range cases {
		text, _ := exportVIPR(t, c)
		requireViprchk(t, text)
	}
}
