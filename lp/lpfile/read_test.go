package lpfile_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
)

// TestCases solves each awkward model by brute force, so that a misreading shows
// as a wrong answer.
func TestCases(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(fileText(t, "testdata", "cases", "expected.tsv")), "\n")[1:]
	for _, row := range rows {
		f := strings.Split(row, "\t")
		file, status, value, note := f[0], f[1], f[2], f[3]
		t.Run(file, func(t *testing.T) {
			text := fileText(t, "testdata", "cases", file)
			p, warnings, err := readModel(text, lpfile.ReadOptions{Name: file})
			if status == "error" {
				require.Error(t, err)
				require.Contains(t, strings.ToLower(err.Error()), strings.ToLower(value))
				return
			}
			require.NoError(t, err)
			require.Equal(t, strings.Contains(note, "warn"), warnings != "", warnings)
			require.Equal(t, strings.HasPrefix(file, "integer"), p.HasIntegers())
			requireRoundTrip(t, p)
			requireSameHoweverSaved(t, text, p)
			if !p.HasIntegers() {
				requireAnswer(t, p, status, value)
			}
		})
	}
}

func requireAnswer(t *testing.T, p *lp.Problem, status, value string) {
	t.Helper()
	c, err := lptest.BruteForce(t.Context(), p)
	require.NoError(t, err)
	require.Equal(t, status, c.Status.String())
	if c.Status == lp.Optimal {
		require.Equal(t, value, c.Objective.RatString())
	}
}

func requireSameHoweverSaved(t *testing.T, text string, p *lp.Problem) {
	t.Helper()
	ways := waysToSave(t, text)
	ways["blank lines"] = "\n \n" + strings.ReplaceAll(text, "\n", "\n\t\n\n")
	ways["trailing spaces"] = strings.ReplaceAll(text, "\n", strings.Repeat(" ", 70)+"\t\n")
	ways["no final line end"] = strings.TrimSpace(text)
	ways["spaces that do not break"] = strings.ReplaceAll(text, " ", "\u00a0")
	ways["the same in Windows-1252"] = strings.ReplaceAll(text, " ", "\xa0")
	for way, data := range ways {
		require.Equal(t, describe(p), describe(mustRead(t, data)), way)
	}
}

func TestFormatOf(t *testing.T) {
	for name, want := range map[string]lpfile.Format{
		"a.ine": lpfile.INE, "a.mps": lpfile.MPS, "A.MPS.GZ": lpfile.MPS, "a.mps/b.Lp.bz2": lpfile.LP,
		"": lpfile.Auto, "lp": lpfile.Auto, "a.gz": lpfile.Auto, "a.lp.txt": lpfile.Auto,
	} {
		assert.Equal(t, want, lpfile.FormatOf(name), name)
	}
}

func TestChoiceOfFormat(t *testing.T) {
	const algebraic = "\\ a comment\nmin x\nend"
	_, _, err := readModel(algebraic, lpfile.ReadOptions{Name: "misnamed.mps"})
	require.NoError(t, err, "the content outweighs the name")
	_, _, err = readModel(algebraic, lpfile.ReadOptions{Name: "m.lp", Format: lpfile.MPS})
	require.ErrorContains(t, err, "m.lp:1: expected an MPS section", "the option outweighs both")
	_, _, err = readModel("\nDear reader", lpfile.ReadOptions{})
	require.ErrorContains(t, err, "line 2: not a model")
	_, _, err = readModel("* nothing\n", lpfile.ReadOptions{Name: "m.mps"})
	require.ErrorContains(t, err, "empty")
	_, _, err = readModel(algebraic, lpfile.ReadOptions{Format: 9})
	require.ErrorIs(t, err, lp.ErrInvalid)
}

func TestErrorText(t *testing.T) {
	cause := errors.New("cause")
	for want, e := range map[string]*lpfile.Error{
		"f:3: cause": {File: "f", Line: 3, Err: cause}, "f: cause": {File: "f", Err: cause},
		"line 3: cause": {Line: 3, Err: cause}, "cause": {Err: cause},
	} {
		require.EqualError(t, e, want)
		require.ErrorIs(t, e, cause)
	}
}

func TestWarningsOfOneKindAreCapped(t *testing.T) {
	text := "min x\nbounds\n"
	for j := range 100 {
		text += fmt.Sprintf("y%d <= 1\n", j)
	}
	_, warnings, err := readModel(text, lpfile.ReadOptions{})
	require.NoError(t, err)
	assert.Equal(t, 5, strings.Count(warnings, "is in neither"))
	assert.Contains(t, warnings, "(and 95 more like this)")
	assert.Contains(t, warnings, "End is missing")
}

// TestLargeFilesReadAsSmallOnesDo compares parsing beside reading, which a file
// of known and large size gets, with parsing after it.
func TestLargeFilesReadAsSmallOnesDo(t *testing.T) {
	var b strings.Builder
	for j := range 9000 {
		fmt.Fprintf(&b, "    x%-7d  r         %d\n", j, j%7)
	}
	head, body := "ROWS\n N  o\n N  p\n G  r\nCOLUMNS\n", b.String()
	for _, text := range []string{
		head + body + "ENDATA",
		head + body + "    y 1       r         1\nENDATA\n",
		head + body + " \xe9\xa0r 1\nENDATA\n",
		head + body + " y s 1\n" + body,
		"Problem\n" + strings.Repeat(" ", 1<<18) + "m\nmin x\nend",
	} {
		text = strings.ReplaceAll(text+"\n"+strings.Repeat(" ", 1<<16), "\n", "\r\n")
		var wantWarnings string
		warn := func(e *lpfile.Error) { wantWarnings += e.Error() + "\n" }
		want, wantErr := lpfile.ReadProblem(iotest.HalfReader(strings.NewReader(text)), lpfile.ReadOptions{Warn: warn})
		for _, data := range []string{text, gzipText(t, text)} {
			got, warnings, err := readModel(data, lpfile.ReadOptions{})
			require.Equal(t, wantErr, err)
			require.Equal(t, wantWarnings, warnings)
			if err == nil {
				require.Equal(t, describe(want), describe(got))
			}
		}
	}
	packed := gzipText(t, head+body+"ENDATA\n"+strings.Repeat(" ", 1<<18))
	_, _, err := readModel(packed[:len(packed)-8]+"\x00\x00\x00\x00"+packed[len(packed)-4:], lpfile.ReadOptions{})
	require.ErrorContains(t, err, "checksum", "a model that parses is still refused if its data is damaged")
}

func TestLongNumbers(t *testing.T) {
	digits := strings.Repeat("1234567891", 20_000)
	p := mustRead(t, "min "+digits+" x\nend")
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(200_000), nil)
	want := power.Sub(power, big.NewInt(1)).Quo(power, big.NewInt(9_999_999_999)).Mul(power, big.NewInt(1234567891))
	require.True(t, rat.Equal(new(big.Rat).SetInt(want), p.Columns[0].Cost))
	for _, format := range modelFormats() {
		text, _ := writeModel(t, p, format)
		require.True(t, rat.Equal(p.Columns[0].Cost, mustRead(t, text).Columns[0].Cost))
	}
	_, _, err := readModel("min "+strings.Repeat(digits, 6)+" x\nend", lpfile.ReadOptions{})
	require.ErrorIs(t, err, rat.ErrLimit)
	require.Less(t, len(err.Error()), 200)
}

func TestExponentsCannotBlowUpAFile(t *testing.T) {
	if testing.Short() {
		t.Skip("computes many large powers")
	}
	text := "min 0 x"
	for k := range 2000 {
		text += fmt.Sprintf(" + %de99999 x%d", k+1, k)
	}
	_, _, err := readModel(text, lpfile.ReadOptions{})
	require.ErrorIs(t, err, rat.ErrLimit)
}

func TestScalesCannotBlowUpAFile(t *testing.T) {
	text := `\ orbitlp: r is scaled by ` + strings.Repeat("7", 50_000) + "\nmin x\nst\nr: x" + strings.Repeat(" + x", 3000) + " >= 0\nend"
	_, _, err := readModel(text, lpfile.ReadOptions{})
	require.ErrorIs(t, err, rat.ErrLimit)
}

func TestLongLines(t *testing.T) {
	const terms = 100_000
	var row strings.Builder
	for j := range terms {
		fmt.Fprintf(&row, "+2x(%d)", j)
	}
	blanks := strings.Repeat(" ", 1<<20)
	assert.Equal(t, terms, mustRead(t, "min st r:"+row.String()+">=1"+blanks+"end").Matrix.Nonzeros())
	assert.Equal(t, mpsModel, describe(mustRead(t, "ROWS\n N obj\n G r\nCOLUMNS\n x obj 1"+blanks+"r 2\nENDATA")))
	signs := strings.Repeat("-", 1<<20)
	for _, text := range []string{"\\ LP format - for model browsing\nmin " + signs + "x\nend", "min: " + signs + "x;"} {
		assert.Equal(t, "min 1·x", describe(mustRead(t, text)))
	}
	_, _, err := readModel(strings.Repeat("x", 1<<20), lpfile.ReadOptions{})
	assert.Less(t, len(err.Error()), 200)
}
