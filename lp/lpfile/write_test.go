package lpfile_test

import (
	"bytes"
	"errors"
	"io"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/rat"
)

func number(t testing.TB, text string) *big.Rat {
	t.Helper()
	x, err := rat.Parse(text)
	require.NoError(t, err)
	return x
}

func awkwardNames() []string {
	return []string{
		"inflow", "nanny", "x.1", "bins", "int", "max", "inf1", "sos1", "objective", "x2", "r2", "R1", "model", "cuts", "S1",
		"x", "y", "obj", "obj_2", "constant", "none", "x_upper", "x1", "r1", "c1", "e1", "E", "d1", "RHS", "BOUND", "RANGE",
		"ENDATA", "NAME", "MARKER", "'MARKER'", "end", "St", "bounds", "free", "inf", "nan", "bin", "subject", "to", "1", "1e5", ".5",
		"+", "-", "a b", "a_b", "a  b", " a", "a\tb", "a\nb", "a\u00a0b", "a−b", "a≤b", "*", "*a", "$", "$a", `a\b`, "a:b", "a<b",
		"x[1]", "x(1)", "x(", "x)", "(x)", "x/2", "x,", "x!", `"q"`, "量", "größe", "eightchr", "ninechars", "twelve_chars",
		strings.Repeat("n", 150), strings.Repeat("n", 300),
	}
}

// randomModel draws a problem with any shape of bounds from the given numbers
// and names.
func randomModel(t testing.TB, random *rand.Rand, numbers, names []string) *lp.Problem {
	t.Helper()
	draw := func() *big.Rat { return number(t, numbers[random.IntN(len(numbers))]) }
	bounds := func() lp.Bounds {
		x, y := draw(), draw()
		shapes := []lp.Bounds{{}, lp.AtLeast(0), lp.AtLeast(x), lp.AtMost(x), lp.Exactly(x), lp.Between(0, x), lp.Between(x, y)}
		return shapes[random.IntN(len(shapes))]
	}
	b := lp.Builder{Name: []string{"", "m", "two words", "FREE", "a FREE", "$ *"}[random.IntN(6)], Sense: lp.Sense(random.IntN(2)), Constant: draw()}
	columns := random.Perm(len(names))[:random.IntN(7)]
	for _, k := range columns {
		b.AddColumn(lp.Column{Name: names[k], Cost: draw(), Bounds: bounds(), Integer: random.IntN(4) == 0})
	}
	for _, k := range random.Perm(len(names))[:random.IntN(6)] {
		var terms []lp.Term
		for j := range columns {
			terms = append(terms, lp.Times(draw(), j))
		}
		b.AddRow(lp.Row{Name: names[k], Bounds: bounds()}, terms...)
	}
	p, err := b.Build()
	require.NoError(t, err)
	return p
}

// awkwardModel needs every kind of comment that leads a reader back.
func awkwardModel(t testing.TB) *lp.Problem {
	t.Helper()
	b := lp.Builder{Name: "awkward", Constant: rat.Int(2)}
	x := b.AddColumn(lp.Column{Name: "x 1", Cost: rat.Int(1)})
	b.AddRow(lp.Row{Name: "r 1", Bounds: lp.Between(2, 1)}, lp.Times(3, x))
	p, err := b.Build()
	require.NoError(t, err)
	return p
}

func TestWritingLosesNothing(t *testing.T) {
	numbers := []string{"0", "0", "0", "0", "0", "1", "-1", "2.5", "-10/3", "1e30", "-1e30", "1e400", "-1.25e-400", "1/" + strings.Repeat("7", 300)}
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		requireRoundTrip(t, randomModel(t, random, numbers, awkwardNames()))
	}
}

func TestWrittenText(t *testing.T) {
	for format, want := range map[lpfile.Format]string{
		lpfile.MPS: `* orbitlp: x_1 is the column "x\x201"
* orbitlp: r_1 is the row "r\x201"
* orbitlp: r_1_upper is the upper side of r_1
NAME          awkward
ROWS
 N  obj
 G  r_1
 L  r_1_upper
COLUMNS
    x_1       obj       1
    x_1       r_1       3
    x_1       r_1_upper 3
RHS
    RHS       obj       -2
    RHS       r_1       2
    RHS       r_1_upper 1
BOUNDS
 FR BOUND     x_1
ENDATA
`,
		lpfile.LP: `\ Problem name: awkward
\ orbitlp: x_1 is the column "x\x201"
\ orbitlp: constant stands for 1
\ orbitlp: r_1 is the row "r\x201"
\ orbitlp: r_1_upper is the upper side of r_1
Minimize
 obj: x_1 + 2 constant
Subject To
 r_1: 3 x_1 >= 2
 r_1_upper: 3 x_1 <= 1
Bounds
 x_1 free
 constant = 1
End
`,
	} {
		text, warnings := writeModel(t, awkwardModel(t), format)
		assert.Equal(t, want, text)
		assert.Contains(t, warnings, `column "x 1" is written as "x_1"`)
		assert.Contains(t, warnings, `row "r 1" is written as "r_1"`)
	}
}

func TestOnlyUnfitNamesAreReplaced(t *testing.T) {
	for name, fitsLP := range map[string]bool{
		"x": true, "x(2,a)": true, "e1": true, "obj": true, "RHS": true, "a_b#c": true,
		"x.1": false, "inflow": false, "Nanny": false, ";a": false, "bins": false,
		"x[1]": false, "1": false, "a-b": false, "量": false, "end": false,
	} {
		p := mustRead(t, "min x\nst\nx >= 1\nend")
		p.Columns[0].Name, p.Rows[0].Name = name, name
		_, warnings := writeModel(t, p, lpfile.MPS)
		assert.Empty(t, warnings)
		_, warnings = writeModel(t, p, lpfile.LP)
		assert.Equal(t, fitsLP, warnings == "", name)
	}
}

func TestNamesThatCannotComeBack(t *testing.T) {
	p := mustRead(t, "min a + 2 b + 3 c + 4 d + 5 x3\nend")
	p.Columns[1].Name, p.Columns[2].Name, p.Columns[3].Name = "a", "", "\xff"
	for _, format := range modelFormats() {
		text, warnings := writeModel(t, p, format)
		assert.Equal(t, "min 1·a 2·a_2 3·x3_2 4·x4 5·x3", describe(mustRead(t, text)))
		assert.Equal(t, 3, strings.Count(warnings, "\n"), warnings)
	}
	assert.Equal(t, "a", p.Columns[1].Name, "the problem is unchanged")
}

type fullDisk struct{ err error }

func (d fullDisk) Write([]byte) (int, error) { return 0, d.err }

func TestWriteProblemErrors(t *testing.T) {
	p := awkwardModel(t)
	assert.ErrorIs(t, lpfile.WriteProblem(io.Discard, nil, lpfile.WriteOptions{}), lp.ErrInvalid)
	assert.ErrorIs(t, lpfile.WriteProblem(nil, p, lpfile.WriteOptions{}), lp.ErrInvalid)
	assert.ErrorIs(t, lpfile.WriteProblem(io.Discard, p, lpfile.WriteOptions{Format: 9}), lp.ErrInvalid)
	full := errors.New("no space left")
	for _, format := range modelFormats() {
		assert.ErrorIs(t, lpfile.WriteProblem(fullDisk{full}, p, lpfile.WriteOptions{Format: format}), full)
	}
}

func TestNumbersTooLongToReadAreNotWritten(t *testing.T) {
	if testing.Short() {
		t.Skip("prints a million digits")
	}
	p := awkwardModel(t)
	p.Constant = new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 3_400_000))
	var out bytes.Buffer
	require.ErrorIs(t, lpfile.WriteProblem(&out, p, lpfile.WriteOptions{}), rat.ErrLimit)
	assert.Zero(t, out.Len())
}
