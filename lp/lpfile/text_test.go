package lpfile_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func gzipText(t testing.TB, text string) string {
	t.Helper()
	var out bytes.Buffer
	w, err := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	require.NoError(t, err)
	_, err = io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	return out.String()
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func inUTF32(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, r := range text {
		out = order.AppendUint32(out, uint32(r))
	}
	return string(out)
}

// waysToSave returns files that all hold the given text.
func waysToSave(t testing.TB, text string) map[string]string {
	t.Helper()
	const mark = "\ufeff"
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"plain":             text,
		"byte-order mark":   mark + text,
		"CRLF":              windows,
		"CR":                strings.ReplaceAll(text, "\n", "\r"),
		"DOS":               windows + "\x1a",
		"UTF-16LE":          inUTF16(mark+windows, binary.LittleEndian),
		"UTF-16BE":          inUTF16(mark+text, binary.BigEndian),
		"UTF-16LE, no mark": inUTF16(text, binary.LittleEndian),
		"UTF-16BE, no mark": inUTF16(text, binary.BigEndian),
		"UTF-32LE":          inUTF32(mark+text, binary.LittleEndian),
		"UTF-32BE":          inUTF32(mark+text, binary.BigEndian),
		"gzip":              gzipText(t, text),
		"gzip of UTF-16":    gzipText(t, inUTF16(mark+windows, binary.LittleEndian)),
		"gzip in two parts": gzipText(t, text[:len(text)/2]) + gzipText(t, text[len(text)/2:]),
	}
}

func TestReadTextHoweverSaved(t *testing.T) {
	// The long text puts a line end across the edge of a buffer.
	for _, text := range []string{"a\n", "BZh9 x\n\n", "量一 é 𝑥\n2\n", strings.Repeat("x\n", 70000)} {
		for way, data := range waysToSave(t, text) {
			for _, r := range []io.Reader{strings.NewReader(data), iotest.DataErrReader(iotest.HalfReader(strings.NewReader(data)))} {
				got, err := lpfile.ReadText(r, lpfile.ReadOptions{})
				require.NoError(t, err, way)
				require.Equal(t, text, got, way)
			}
		}
	}
}

func TestReadTextOfOtherKinds(t *testing.T) {
	for data, want := range map[string]string{
		"":                 "",
		"gr\xf6\xdfe \x80": "größe €",
		"\x81\x8d":         "\u0081\u008d",
		fileText(t, "testdata", "ranges.mps.bz2"): fileText(t, "testdata", "cases", "ranges.mps"),
	} {
		got, err := lpfile.ReadText(strings.NewReader(data), lpfile.ReadOptions{})
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestReadTextRefusesDamage(t *testing.T) {
	packed, bzipped := gzipText(t, "some text\n"), fileText(t, "testdata", "ranges.mps.bz2")
	for data, want := range map[string]string{
		packed[:5]:             "f: the gzip data is cut short",
		packed[:len(packed)-3]: "f: the gzip data is cut short",
		strings.Replace(packed, "some", "same", 1):  "f: cannot unpack the gzip data",
		bzipped[:len(bzipped)-9]:                    "f: the bzip2 data is cut short",
		gzipText(t, packed):                         "doubly compressed",
		"PK\x03\x04\x00":                            "zip",
		"\x7fELF\x02\x01\x00\x00\x00\x00":           "not a text file",
		"\xff\xfea\x00b":                            "UTF-16",
		"\xff\xfe\x00\xd8a\x00":                     "UTF-16",
		strings.Repeat("text ", 20000) + "\x00more": "NUL",
	} {
		_, err := lpfile.ReadText(strings.NewReader(data), lpfile.ReadOptions{Name: "f"})
		require.ErrorContains(t, err, want)
	}
}

func TestReadTextPassesOnFailures(t *testing.T) {
	broken := errors.New("device failed")
	for _, start := range []string{"", "a longer start", gzipText(t, "text")[:15], "\xff\xfe" + strings.Repeat("a\x00", 40000)} {
		_, err := lpfile.ReadText(io.MultiReader(strings.NewReader(start), iotest.ErrReader(broken)), lpfile.ReadOptions{})
		require.ErrorIs(t, err, broken)
	}
	_, err := lpfile.ReadText(nil, lpfile.ReadOptions{})
	require.ErrorIs(t, err, lp.ErrInvalid)
	_, err = lpfile.ReadText(strings.NewReader(""), lpfile.ReadOptions{MaxBytes: -1})
	require.ErrorIs(t, err, lp.ErrInvalid)
}

type endlessSpaces struct{}

func (endlessSpaces) Read(b []byte) (int, error) { return copy(b, strings.Repeat(" ", len(b))), nil }

func TestMaxBytes(t *testing.T) {
	text := strings.Repeat(" ", 100_000)
	for _, data := range []string{text, gzipText(t, text), strings.Repeat(gzipText(t, text[:1000]), 100)} {
		_, err := lpfile.ReadText(strings.NewReader(data), lpfile.ReadOptions{MaxBytes: 100_000})
		require.NoError(t, err)
		_, err = lpfile.ReadText(strings.NewReader(data), lpfile.ReadOptions{MaxBytes: 99_999})
		require.ErrorIs(t, err, lpfile.ErrTooLarge)
		require.ErrorContains(t, err, "limit of 99999 bytes")
	}
	_, err := lpfile.ReadProblem(endlessSpaces{}, lpfile.ReadOptions{MaxBytes: 1 << 20})
	require.ErrorIs(t, err, lpfile.ErrTooLarge)
}

func TestZerosAfterGzip(t *testing.T) {
	first, second, zeros := gzipText(t, "a\n"), gzipText(t, "b\n"), strings.Repeat("\x00", 700)
	for _, data := range []string{first + second + "\x00", first + second + zeros, first + zeros + second} {
		text, err := lpfile.ReadText(strings.NewReader(data), lpfile.ReadOptions{})
		require.NoError(t, err)
		assert.Equal(t, "a\nb\n", text)
	}
	_, err := lpfile.ReadText(strings.NewReader(first+zeros+"more than zeros"), lpfile.ReadOptions{})
	require.ErrorContains(t, err, "gzip")
	_, err = lpfile.ReadText(strings.NewReader(gzipText(t, strings.Repeat("a", 1<<20))+zeros), lpfile.ReadOptions{MaxBytes: 1 << 19})
	require.ErrorIs(t, err, lpfile.ErrTooLarge)
}

func TestStrayBytesLeaveUTF8Alone(t *testing.T) {
	for data, want := range map[string]string{
		"\\ caf\xe9 cr\xe8me br\xfbl\xe9e\nmin größe": "\\ café crème brûlée\nmin größe",
		"min χ \\ caf\xe9":                            "min χ \\ café",
		"gr\xf6\xdfe \xc9\xa0":                        "größe É\u00a0",
	} {
		text, err := lpfile.ReadText(strings.NewReader(data), lpfile.ReadOptions{})
		require.NoError(t, err)
		assert.Equal(t, want, text)
	}
}
