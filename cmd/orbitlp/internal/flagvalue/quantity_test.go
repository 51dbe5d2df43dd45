package flagvalue

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestByteSize(t *testing.T) {
	for text, want := range map[string]string{
		"1": "1", "1000": "1000", "100b": "100", "2048": "2KiB", "4k": "4KiB",
		"500MB": "500MiB", "1.5 GiB": "1536MiB", "8G": "8GiB", "2048T": "2048TiB",
	} {
		var size ByteSize
		assert.NoError(t, size.Set(text), text)
		assert.Equal(t, want, size.String(), text)
	}
	for _, text := range []string{"", "0", "-1", "0.5", "G", "1i", "1X", "1GG", "nan", "inf", "9000000T"} {
		assert.Error(t, new(ByteSize).Set(text), text)
	}
}

func TestTimeLimitFlag(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"0": 0, "30": 30 * time.Second, "0.5": time.Second / 2, "30s": 30 * time.Second, "1h30m": 90 * time.Minute,
	} {
		var limit TimeLimit
		assert.NoError(t, limit.Set(text), text)
		assert.Equal(t, want, time.Duration(limit), text)
	}
	for _, text := range []string{"", "-1s", "-1", "soon", "1.2.3", "1d"} {
		assert.Error(t, new(TimeLimit).Set(text), text)
	}
}
