package lptest_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
)

func TestFamiliesHaveTheirKnownOptima(t *testing.T) {
	expect := func(optimum string, rows, columns int) func(lptest.Case, error) {
		return func(c lptest.Case, err error) {
			require.NoError(t, err)
			requireProved(t, c)
			assert.Equal(t, optimum, c.Certificate.Objective.RatString(), c.Problem.Name)
			assert.Len(t, c.Problem.Rows, rows, c.Problem.Name)
			assert.Len(t, c.Problem.Columns, columns, c.Problem.Name)
		}
	}
	expect("7", 21, 35)(lptest.CoveringDesign(7, 3, 2)) // the Fano plane
	expect("12", 120, 252)(lptest.CoveringDesign(10, 5, 3))
	expect("1", 1, 1)(lptest.CoveringDesign(0, 0, 0))
	expect("16", 128, 128)(lptest.CoveringCode(2, 7, 1)) // the Hamming code
	expect("81/17", 243, 243)(lptest.CoveringCode(3, 5, 2))
	expect("1", 16, 16)(lptest.CoveringCode(4, 2, math.MaxInt))
	expect("16", 255, 163)(lptest.Delsarte(8, 4))
	expect("2", 1, 1)(lptest.Delsarte(1, 1))
	expect("16", 8, 5)(lptest.DelsarteKrawtchouk(8, 4))
	expect("128/5", 8, 6)(lptest.DelsarteKrawtchouk(8, 3))
	expect("4096", 24, 17)(lptest.DelsarteKrawtchouk(24, 8)) // the Golay code
	expect("5", 1, 1)(lptest.KleeMinty(1))
	expect("931322574615478515625", 30, 30)(lptest.KleeMinty(30))
	if !testing.Short() {
		expect("19683/7", 59049, 59049)(lptest.CoveringCode(3, 10, 1))
	}
}

func TestBothFormsOfDelsartesBoundAreProved(t *testing.T) {
	for n := 1; n <= 20; n++ {
		for d := 1; d <= n; d++ {
			small, err := lptest.DelsarteKrawtchouk(n, d)
			require.NoError(t, err)
			requireProved(t, small)
			if n <= 6 {
				large, err := lptest.Delsarte(n, d)
				require.NoError(t, err)
				requireProved(t, large)
			}
		}
	}
}

func TestFamiliesRefuseBadParameters(t *testing.T) {
	refused := func(_ lptest.Case, err error) {
		t.Helper()
		assert.ErrorIs(t, err, lp.ErrInvalid)
	}
	refused(lptest.CoveringDesign(5, 6, 2))
	refused(lptest.CoveringDesign(5, 3, -1))
	refused(lptest.CoveringDesign(900, 450, 2))
	refused(lptest.CoveringCode(1, 3, 1))
	refused(lptest.CoveringCode(math.MaxInt, 3, 1))
	refused(lptest.CoveringCode(2, math.MaxInt, 1))
	refused(lptest.Delsarte(13, 3))
	refused(lptest.DelsarteKrawtchouk(5, 0))
	refused(lptest.DelsarteKrawtchouk(5, 6))
	refused(lptest.KleeMinty(0))
}
