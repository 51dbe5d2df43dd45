package output

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestContentKeepsWhatIsWrittenInAnyPieces(t *testing.T) {
	source := rand.NewChaCha8([32]byte{})
	random := rand.New(source)
	var (
		c         content
		want, got bytes.Buffer
	)
	for range 300 {
		piece := make([]byte, random.IntN(1<<random.IntN(18)))
		_, _ = source.Read(piece)
		n, err := c.Write(piece)
		require.NoError(t, err)
		require.Len(t, piece, n)
		want.Write(piece)
		clear(piece)
	}
	written, err := c.WriteTo(&got)
	require.NoError(t, err)
	require.EqualValues(t, want.Len(), written)
	require.Equal(t, want.Len(), c.Len())
	require.True(t, bytes.Equal(want.Bytes(), got.Bytes()) && bytes.Equal(want.Bytes(), c.Bytes()))
}
