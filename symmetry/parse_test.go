package symmetry_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry"
)

// namedColumns returns a problem with these columns, even if names are empty or
// repeated.
func namedColumns(t testing.TB, names ...string) *lp.Problem {
	t.Helper()
	a, err := lp.NewMatrix(0, len(names), nil, nil)
	require.NoError(t, err)
	p := &lp.Problem{Constant: rat.Int(0), Matrix: a}
	for _, name := range names {
		p.Columns = append(p.Columns, lp.Column{Name: name, Cost: rat.Int(0)})
	}
	return p
}

var (
	plainNames   = []string{"x", "y", "z", "w", "x(2,a)", "x[1,2]", "f(g(1))", "a-b", "x#1", "größe", "变量", "12", `a"b`, `a\b`}
	awkwardNames = []string{"COL 1", "-x", "-q", "-", "", "#", "a,b", "(p)", "{s}", "a)", "a(", `"`, "a\tb", "a\nb", "\xff", "\ufeffx", "a\u00a0b"}
)

func TestParseGenerators(t *testing.T) {
	p := namedColumns(t, slices.Concat(plainNames, awkwardNames)...)
	for text, want := range map[string]string{
		"":                                    "",
		"()":                                  "()",
		"(x)(y)":                              "()",
		"(z w)(y x)":                          "(x y)(z w)",
		" ( x , y ) , (z,w) ":                 "(x y)(z w)",
		"(x -x)":                              "(x -x)",
		"(-y x)":                              "(x -y)",
		"(x y -x -y)":                         "(x y -x -y)",
		"(x y)(-x -y)":                        "(x y)",
		"(-y -z -x)(x y z)":                   "(x y z)",
		"(x(2,a) x[1,2])(f(g(1)),x#1)":        "(x(2,a) x[1,2])(f(g(1)) x#1)",
		`("x" -"COL 1")`:                      `(x -"COL 1")`,
		`(-q "-x")`:                           `("-x" "-q")`,
		"(x --x)":                             `(x -"-x")`,
		"\ufeff# two\r\n\r\n(x y) # a\r(y z)": "(x y); (y z)",
	} {
		generators, err := symmetry.ParseGenerators(text, p)
		require.NoError(t, err, text)
		var got []string
		for _, g := range generators {
			got = append(got, g.Format(p))
		}
		assert.Equal(t, want, strings.Join(got, "; "), text)
	}
}

func TestParseOrbits(t *testing.T) {
	p := namedColumns(t, slices.Concat(plainNames, awkwardNames)...)
	for text, want := range map[string]string{
		"# none":                 "",
		"y x\n\nz  # alone\n":    "y x; z",
		"{x, y}\n(z w)\n[12]":    "x y; z w; 12",
		"x -y":                   "x -y",
		"x -x y -y":              "x y -x",
		`x(2,a),"COL 1" -x[1,2]`: `x(2,a) "COL 1" -x[1,2]`,
	} {
		orbits, err := symmetry.ParseOrbits(text, p)
		require.NoError(t, err, text)
		var got []string
		for _, o := range orbits {
			got = append(got, o.Format(p))
		}
		assert.Equal(t, want, strings.Join(got, "; "), text)
	}
}

func TestParseErrorsNameLineAndCause(t *testing.T) {
	p := namedColumns(t, "x", "y", "z", "COL 1", "twin", "twin")
	requireFault := func(err error, want string) {
		t.Helper()
		var fault *symmetry.ParseError
		require.ErrorAs(t, err, &fault, want)
		assert.ErrorIs(t, err, lp.ErrInvalid)
		assert.ErrorContains(t, err, want)
	}
	for text, want := range map[string]string{
		"(x y)\n\n# c\n(x q)": `line 4: unknown column "q"`,
		"(x y)\r\n(x y":       `line 2: the line ends without its closing ')'`,
		"x y":                 `expected a cycle`,
		"(x y))":              `expected a cycle`,
		"(x y]":               `expected a column name, found "]"`,
		"(x - y)":             `expected a column name`,
		"(x y)(y z)":          `y appears twice`,
		"(-x)":                `write (x -x) to negate`,
		"(x y)(x y)":          `x appears twice`,
		"(x y -x)":            `x goes to y, so -x must go to -y, not to x`,
		"(x y)(-x z)":         `so -x must go to -y, not to z`,
		"(x COL 1)":           `write "COL 1" with its quotes`,
		`(x "COL 1)`:          `is not closed`,
		"(x twin)":            `several columns named "twin"`,
	} {
		_, err := symmetry.ParseGenerators(text, p)
		requireFault(err, want)
	}
	for text, want := range map[string]string{
		"x y\n\nz -y": "line 3: column y is already in the orbit on line 1",
		"x y x":       "line 1: x appears twice",
		"(x y)(z)":    "expected one orbit",
		"{}":          "empty",
		"x q":         `unknown column "q"`,
	} {
		_, err := symmetry.ParseOrbits(text, p)
		requireFault(err, want)
	}
	_, err := symmetry.ParseOrbits("", nil)
	assert.ErrorIs(t, err, lp.ErrInvalid)
}

func TestOnlyAwkwardNamesAreQuoted(t *testing.T) {
	first := symmetry.Orbit{Members: []lp.SignedColumn{{}}}
	for _, name := range plainNames {
		assert.Equal(t, name, first.Format(namedColumns(t, name)))
	}
	for _, name := range awkwardNames {
		assert.Regexp(t, `^".*"$`, first.Format(namedColumns(t, name)))
	}
}

func requireGeneratorReadsBack(t *testing.T, g symmetry.Permutation, p *lp.Problem) {
	t.Helper()
	again, err := symmetry.ParseGenerators(g.Format(p), p)
	require.NoError(t, err, g.Format(p))
	require.Equal(t, []symmetry.Permutation{g}, again, g.Format(p))
}

func requireOrbitReadsBack(t *testing.T, o symmetry.Orbit, p *lp.Problem) {
	t.Helper()
	again, err := symmetry.ParseOrbits(o.Format(p), p)
	require.NoError(t, err, o.Format(p))
	require.Equal(t, symmetry.Orbits{o}, again, o.Format(p))
}

func TestWhatIsPrintedReadsBack(t *testing.T) {
	r, p := rand.New(rand.NewPCG(3, 3)), namedColumns(t, slices.Concat(plainNames, awkwardNames)...)
	for range 200 {
		g := drawPermutation(t, r, len(p.Columns), true)
		requireGeneratorReadsBack(t, g, p)
		orbits, err := symmetry.OrbitsOf(len(p.Columns), g)
		require.NoError(t, err)
		for _, o := range orbits {
			requireOrbitReadsBack(t, o, p)
		}
	}
}

// fuzzText runs check on fuzzed text and a problem whose first column has a
// fuzzed name.
func fuzzText(f *testing.F, check func(t *testing.T, text string, p *lp.Problem), texts ...string) {
	for k, name := range awkwardNames {
		f.Add(texts[k%len(texts)], name)
	}
	f.Fuzz(func(t *testing.T, text, name string) {
		others := slices.DeleteFunc([]string{"x", "y", "z", "-x", "x(2,a)", "COL 1"}, func(s string) bool { return s == name })
		check(t, text, namedColumns(t, append([]string{name}, others...)...))
	})
}

func FuzzParseGenerators(f *testing.F) {
	fuzzText(f, func(t *testing.T, text string, p *lp.Problem) {
		swap, err := symmetry.NewPermutation(lp.Generator{{From: 0, To: lp.SignedColumn{Column: 1}}, {From: 1, To: lp.SignedColumn{Negated: true}}})
		require.NoError(t, err)
		requireGeneratorReadsBack(t, swap, p)
		generators, err := symmetry.ParseGenerators(text, p)
		if err != nil {
			require.ErrorAs(t, err, new(*symmetry.ParseError))
		}
		for _, g := range generators {
			_, err := symmetry.NewPermutation(g.Moves())
			require.NoError(t, err)
			requireGeneratorReadsBack(t, g, p)
		}
	}, "(x y)(z -z)\n# c\n()", "(x y -x -y)", `(x(2,a),-"COL 1")(x y)(-x -y)`, "(x y")
}

func FuzzParseOrbits(f *testing.F) {
	fuzzText(f, func(t *testing.T, text string, p *lp.Problem) {
		requireOrbitReadsBack(t, symmetry.Orbit{Members: []lp.SignedColumn{{}}, Zero: true}, p)
		orbits, err := symmetry.ParseOrbits(text, p)
		if err != nil {
			require.ErrorAs(t, err, new(*symmetry.ParseError))
		}
		seen := map[int]bool{}
		for _, o := range orbits {
			requireOrbitReadsBack(t, o, p)
			for _, x := range o.Members {
				require.False(t, seen[x.Column])
				seen[x.Column] = true
			}
		}
	}, "x y\n# c\nz -z", `{x(2,a), -"COL 1"}`, "x\r\nx")
}
