package lptest_test

import (
	"crypto/sha256"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
)

// dump writes all of p, in a way that no change to a file format touches.
func dump(w io.Writer, p *lp.Problem) {
	fmt.Fprint(w, p.Sense, p.Constant, p.Matrix.Values())
	for _, c := range p.Columns {
		fmt.Fprint(w, c.Name, c.Cost, c.Lower, c.Upper, c.Integer)
	}
	for i, r := range p.Rows {
		fmt.Fprint(w, r.Name, r.Lower, r.Upper, p.Matrix.Row(i))
	}
}

// Users keep seeds in their tests, so a seed must give the same model for good.
func TestLinearSeedsKeepTheirModels(t *testing.T) {
	hash := sha256.New()
	for _, o := range []lptest.Options{{}, {Degenerate: true, Rows: 7, Columns: 9}, {Group: []lp.Generator{cycle(1, 2, 3), cycle(4, -5)}}} {
		for seed := range uint64(30) {
			c := planted(t, seed, o)
			dump(hash, c.Problem)
			fmt.Fprint(hash, c.Certificate.Primal, c.Certificate.Dual, c.Certificate.Farkas, c.Certificate.Ray)
			p, err := lptest.Random(seed, o)
			require.NoError(t, err)
			dump(hash, p)
		}
	}
	assert.Equal(t, "0f330cb7243578e7", fmt.Sprintf("%.8x", hash.Sum(nil)))
}

func TestIntegerSeedsKeepTheirModels(t *testing.T) {
	hash := sha256.New()
	for seed := range uint64(60) {
		o := integerOptions(t, seed)
		dump(hash, randomInteger(t, seed, o))
		dump(hash, plantedInteger(t, seed, o).Problem)
	}
	assert.Equal(t, "a447911e2c767773", fmt.Sprintf("%.8x", hash.Sum(nil)))
}
