package lpfile_test

import (
	"fmt"
	"log"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func ExampleReadSolution() {
	p, err := lpfile.ReadProblem(strings.NewReader("max\n x + y + z\nst\n x + 3 y + z <= 1\nend\n"), lpfile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	x, err := lpfile.ReadSolution(strings.NewReader("objective value: 2/3\nx 5e-1 (obj:1)\ny 1/6 (obj:1)\n"), p, lpfile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	if err := lpfile.WriteSolution(os.Stdout, p, x, big.NewRat(2, 3)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// # Objective value = 2/3
	// x 0.5
	// y 1/6
	// z 0
}

func solutionModel(tb testing.TB) *lp.Problem {
	return mustRead(tb, fileText(tb, "testdata", "solutions", "model.lp"))
}

func readSolution(text string, p *lp.Problem) ([]*big.Rat, error) {
	return lpfile.ReadSolution(strings.NewReader(text), p, lpfile.ReadOptions{Name: "f", MaxBytes: 1 << 16})
}

func requireSolutionRoundTrip(t *testing.T, p *lp.Problem, x []*big.Rat) {
	var written strings.Builder
	require.NoError(t, lpfile.WriteSolution(&written, p, x, nil))
	back, err := lpfile.ReadSolution(strings.NewReader(written.String()), p, lpfile.ReadOptions{})
	require.NoError(t, err, written.String())
	require.Equal(t, fmt.Sprint(x), fmt.Sprint(back))
}

// SCIP and Cbc wrote their files. The others follow the layouts of their solvers.
func TestSolutionsOfEverySolver(t *testing.T) {
	p := solutionModel(t)
	for _, path := range filesMatching(t, "testdata", "solutions", "*.sol") {
		text := fileText(t, path)
		for _, saved := range []string{text, "\ufeff" + strings.ReplaceAll(text, "\n", " \r\n\r\n"), strings.TrimSpace(text)} {
			x, err := readSolution(saved, p)
			require.NoError(t, err, path)
			assert.Equal(t, "[2/1 2/1 3/4 0/1]", fmt.Sprint(x), path)
		}
	}
}

func TestSolutionReadings(t *testing.T) {
	const highs = "Model status\nOptimal\n# Primal solution values\n"
	p := solutionModel(t)
	for text, want := range map[string]string{
		"objective value: 0":                             "[0/1 0/1 0/1 0/1]",
		"y\t0.99999999999999999999":                      "[0/1 99999999999999999999/100000000000000000000 0/1 0/1]",
		"x 1 # was 2\n# y 1\nz −1\n":                     "[1/1 0/1 -1/1 0/1]",
		"Infeasible - objective value 3\n**  1 y  -1  0": "[0/1 -1/1 0/1 0/1]",

		" \n":            "f: the file is empty",
		"x 1\nw 1":       `f:2: unknown column "w"`,
		"x 1\n\nx 1":     `f:3: column "x" is listed twice`,
		"x":              `f:1: expected a name and a value, found "x"`,
		"x 1 2":          `f:1: expected a name and a value, found "x 1 2"`,
		"x 0,5":          "write a decimal point",
		"x +infinity":    "where a finite number is needed",
		"x nan":          "not a number",
		"<?xml version":  "found XML or JSON",
		"Columns\nIndex": "write_solution_style",
		"solution status: infeasible\nno solution available":       "f:2: the file holds no point",
		"Optimal - objective value 3\n0 x 1 0\n1 y":                "f:3: expected an index, a name, a value and a reduced cost",
		highs + "None\n# Dual solution values\n# Columns 1\nx 1\n": "holds no point",
		highs + "# Columns 4\nx 1\ny 1":                            "f:4: 4 columns are announced, but fewer follow",
		highs + "# Columns 1\nx 1\ny 1":                            "f:6: more columns follow",
		highs + "# Columns many":                                   "f:4: expected the number of columns",
	} {
		x, err := readSolution(text, p)
		assert.Contains(t, fmt.Sprint(x, err), want, "%q", text)
	}
}

func TestSolutionKeepsAwkwardNames(t *testing.T) {
	var b lp.Builder
	var x []*big.Rat
	for k, name := range []string{
		"Model", "a b", "a_b", "a", "a 1", "#", "# c", "#d", "e #", "=obj=", "objective value:", "f (obj:", " g", "h\ni", "j−k", "名前", "7",
	} {
		b.AddColumn(lp.Column{Name: name})
		x = append(x, big.NewRat(int64(k+1), 6))
	}
	p, err := b.Build()
	require.NoError(t, err)
	requireSolutionRoundTrip(t, p, x)

	var written strings.Builder
	assert.ErrorIs(t, lpfile.WriteSolution(&written, p, x[1:], nil), lp.ErrInvalid)
	p.Columns[1].Name = "a"
	assert.ErrorIs(t, lpfile.WriteSolution(&written, p, x, nil), lp.ErrInvalid)
	assert.Empty(t, written.String())
}

func FuzzReadSolution(f *testing.F) {
	p := solutionModel(f)
	for _, path := range filesMatching(f, "testdata", "solutions", "*.sol") {
		f.Add(fileText(f, path))
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := readSolution(text, p)
		if err != nil {
			require.ErrorAs(t, err, new(*lpfile.Error))
			return
		}
		requireSolutionRoundTrip(t, p, x)
	})
}
