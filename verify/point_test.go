package verify_test

import (
	"context"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/verify"
)

func TestPoint(t *testing.T) {
	p, err := lpfile.ReadProblem(strings.NewReader("max\n x + y + 1\nst\n r: x + y <= 3\ngeneral\n x\nend\n"), lpfile.ReadOptions{})
	require.NoError(t, err)
	inHalves := func(ctx context.Context, x, y, value int64) error {
		return verify.Point(ctx, p, []*big.Rat{big.NewRat(x, 2), big.NewRat(y, 2)}, big.NewRat(value, 2))
	}
	assert.NoError(t, inHalves(t.Context(), 2, 1, 5))
	assert.ErrorContains(t, inHalves(t.Context(), 1, 2, 5), `column "x": it is integer`)
	assert.ErrorContains(t, inHalves(t.Context(), 2, -1, 3), `column "y": its value -1/2 is below`)
	assert.ErrorContains(t, inHalves(t.Context(), 6, 1, 9), `row "r"`)
	assert.ErrorContains(t, inHalves(t.Context(), 2, 1, 3), "the point has the value 5/2")
	assert.ErrorIs(t, verify.Point(t.Context(), p, nil, new(big.Rat)), lp.ErrInvalid)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	assert.ErrorIs(t, inHalves(stopped, 2, 1, 5), context.Canceled)
}
