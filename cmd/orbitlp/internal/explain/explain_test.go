package explain

import (
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"flag"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
)

var update = flag.Bool("update", false, "rewrite the expected text, and the picture in the docs")

func readModel(t *testing.T, model string) *lp.Problem {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", model+".lp"))
	require.NoError(t, err)
	p, err := lpfile.ReadProblem(bytes.NewReader(text), lpfile.ReadOptions{Name: model + ".lp"})
	require.NoError(t, err)
	return p
}

// An account is all that a walk writes.
type account struct {
	*Walk
	text, svg string
	prose     string // the text with its lines joined
	labels    string // the text of the picture, one element a line
}

// explained also checks that the picture is well formed and holds its drawing.
func explained(t *testing.T, p *lp.Problem, o Options) account {
	t.Helper()
	w, err := New(t.Context(), p, o)
	require.NoError(t, err)
	var text, svg, labels bytes.Buffer
	require.NoError(t, w.WriteText(&text))
	require.NoError(t, w.WriteSVG(&svg))
	require.NotRegexp(t, `NaN|Inf|%!`, svg.String()+text.String())
	size := map[string]float64{}
	for decoder := xml.NewDecoder(bytes.NewReader(svg.Bytes())); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		require.NoError(t, err)
		switch token := token.(type) {
		case xml.CharData:
			labels.Write(token)
		case xml.StartElement:
			for _, a := range token.Attr {
				value, _ := strconv.ParseFloat(a.Value, 64)
				if axis := strings.TrimPrefix(a.Name.Local, "c"); token.Name.Local == "svg" {
					size[map[string]string{"width": "x", "height": "y"}[a.Name.Local]] = value
				} else if axis == "x" || axis == "y" {
					require.True(t, 0 <= value && value <= size[axis], "%v is outside the picture", token)
				}
			}
		}
	}
	return account{w, text.String(), svg.String(), strings.Join(strings.Fields(text.String()), " "), labels.String()}
}

func requireSameAsFile(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(got), 0o644))
	}
	want, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, strings.ReplaceAll(string(want), "\r\n", "\n"), got, "go test -update rewrites %s", path)
}

func TestThePapersExampleInFull(t *testing.T) {
	requireSameAsFile(t, filepath.Join("testdata", "two-orbits.txt"), explained(t, readModel(t, "two-orbits"), Options{}).text)
}

func TestThePictureInTheDocsIsCurrent(t *testing.T) {
	requireSameAsFile(t, "../../../../docs/one-orbit.svg", explained(t, readModel(t, "one-orbit"), Options{}).svg)
}

func TestEachKindOfModel(t *testing.T) {
	for model, want := range map[string]struct {
		options       Options
		prose, labels []string
	}{
		"one-orbit":            {Options{}, []string{"37/10 = 3.7", "x2 37/20"}, []string{"fixed line x1 = x2", "optimum (37/20, 37/20)", "all optimal points"}},
		"second-round":         {Options{}, []string{"Group, round 2", "z1 {y1, y2}", "From Λ″ to Λ′", "c 3/4"}, []string{"order 2, then 2", "z1 = a = b = c"}},
		"redundant-row":        {Options{}, []string{"Λ has no symmetry", "value 2"}, []string{"No symmetry"}},
		"symmetric-infeasible": {Options{}, []string{"shared equally", "would give 0 ≥"}, []string{"infeasible"}},
		"empty-region":         {Options{}, []string{"The model is infeasible"}, []string{"No point is left", "demand"}},
		"ray":                  {Options{}, []string{"column point ray", "changes the objective by"}, []string{"unbounded", "ray ("}},
		"integer-triangle":     {Options{Relax: true}, []string{"marks are dropped", "relaxation is optimal, with value 3/2"}, []string{"relaxation"}},
		"signed-diamond":       {Options{Signed: true}, []string{"order 8", "x = y = 0"}, []string{"0 = x = y"}},
		"strip":                {Options{Signed: true}, []string{"dimension 0"}, []string{"fixed point x = y = 0"}},
		"crossed":              {Options{Signed: true}, []string{"left unused", "exceeds its upper bound"}, []string{"No point is left"}},
		"swap-equality":        {Options{}, []string{"r2 stands for r2, r3"}, []string{"-r3"}},
		"scaled-rows":          {Options{ScaleRows: true}, []string{"up to positive multiples", "{变量}"}, []string{"-1/3·south&east"}},
		"extreme":              {Options{}, []string{"= 2e+400"}, []string{"optimum (1e+400, 1e+400)", "5e+399"}},
		"far-sliver":           {Options{Signed: true}, []string{"y = -x", "constant 7"}, []string{"x, counted from 1", "1e-30", "fixed line x = -y"}},
	} {
		t.Run(model, func(t *testing.T) {
			got := explained(t, readModel(t, model), want.options)
			for _, phrase := range want.prose {
				assert.Contains(t, got.prose, phrase)
			}
			for _, phrase := range want.labels {
				assert.Contains(t, got.labels, phrase)
			}
		})
	}
}

func TestLargeModelsGetASummary(t *testing.T) {
	code, err := lptest.CoveringCode(3, 5, 1)
	require.NoError(t, err)
	models := []lptest.Case{code}
	for _, status := range []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded} {
		swap := lp.Generator{{From: 0, To: lp.SignedColumn{Column: 1}}, {From: 1, To: lp.SignedColumn{Column: 0}}}
		c, err := lptest.Planted(1, status, lptest.Options{Rows: 10, Columns: 50, Group: []lp.Generator{swap}})
		require.NoError(t, err)
		models = append(models, c)
	}
	for _, c := range models {
		got := explained(t, c.Problem, Options{})
		assert.Contains(t, got.prose, "summary")
		assert.Contains(t, got.prose, "The model is "+c.Certificate.Status.String())
		assert.Contains(t, got.labels, "summary")
		assert.Less(t, strings.Count(got.text, "\n"), 200)
		assert.Less(t, len(got.svg), 100_000)
	}
}

func TestAwkwardNamesStayText(t *testing.T) {
	p := readModel(t, "one-orbit")
	p.Columns[0].Name, p.Columns[1].Name = `<b>&"'`, "a\x1b[2J\xff\ufffe"
	p.Rows[0].Name, p.Rows[1].Name = "]]>", strings.Repeat("long", 1000)
	got := explained(t, p, Options{})
	for _, shown := range []string{`<b>&"'`, `"a\x1b[2J\xff\ufffe"`, "]]>", "lon…"} {
		assert.Contains(t, got.labels, shown)
		assert.Contains(t, got.text, shown)
	}
	assert.NotContains(t, got.text, "\x1b")
}

// The caption of the picture claims this.
func requireBlockSums(t *testing.T, w *Walk) {
	t.Helper()
	model := w.sortedModel()
	large, small := model.entries(), newSheet(w.last()).entries()
	orZero := func(x *big.Rat) *big.Rat { return cmp.Or(x, new(big.Rat)) }
	for k, row := range append([]member{{class: -1}}, model.rows...) {
		for _, block := range runs(model.columns) {
			if block.class == noClass || k > 0 && row.class == noClass {
				continue
			}
			sum := new(big.Rat)
			for _, x := range large[k][block.from:block.to] {
				sum.Add(sum, orZero(x))
			}
			require.Equal(t, orZero(small[1+row.class][block.class]).String(), sum.String())
		}
	}
}

func TestRandomModelsAreExplainedTruly(t *testing.T) {
	swap := func(negated bool) lp.Generator {
		return lp.Generator{{From: 0, To: lp.SignedColumn{Column: 1, Negated: negated}}, {From: 1, To: lp.SignedColumn{Column: 0, Negated: negated}}}
	}
	groups := [][]lp.Generator{nil, {swap(false)}, {swap(true)}, {swap(false), swap(true)}, {{{From: 1, To: lp.SignedColumn{Column: 1, Negated: true}}}}}
	for seed := range uint64(150) {
		p, err := lptest.Random(seed, lptest.Options{Columns: 2 + int(seed%3/2), Rows: 1 + int(seed%4/2), Group: groups[seed%5]})
		require.NoError(t, err)
		want, err := lptest.BruteForce(t.Context(), p)
		require.NoError(t, err)
		got := explained(t, p, Options{Signed: seed%7 > 0, ScaleRows: seed%2 == 0})
		require.Contains(t, got.prose, "The model is "+want.Status.String())
		if want.Status == lp.Optimal {
			require.Contains(t, got.prose, "sum "+want.Objective.RatString()+" So")
		}
		requireBlockSums(t, got.Walk)
		if len(p.Columns) == 2 {
			planes := halfPlanes(p)
			region := newView(landmarks(planes)).window().within(planes...)
			require.Equal(t, want.Status == lp.Infeasible, len(region) == 0, "the view misses the region of\n%v", lptest.Case{Problem: p})
		}
	}
}

func TestModelsWithNothingInThem(t *testing.T) {
	var b lp.Builder
	for range 3 {
		p, err := b.Build()
		require.NoError(t, err)
		assert.Contains(t, explained(t, p, Options{Signed: true}).prose, "optimal, with value 0")
		b.AddColumn(lp.Column{})
	}
}

func TestAnOverlongRegionIsLeftOut(t *testing.T) {
	p := readModel(t, "one-orbit")
	var err error
	p.Rows[2].Upper, err = rat.Parse("1e-9000")
	require.NoError(t, err)
	assert.Contains(t, explained(t, p, Options{}).labels, "too many rows or digits")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestErrors(t *testing.T) {
	_, err := New(t.Context(), readModel(t, "integer-triangle"), Options{})
	require.ErrorIs(t, err, lp.ErrInteger)
	_, err = New(t.Context(), nil, Options{})
	require.ErrorIs(t, err, lp.ErrInvalid)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = New(ended, readModel(t, "ray"), Options{})
	require.ErrorIs(t, err, context.Canceled)
	w := explained(t, readModel(t, "ray"), Options{})
	assert.ErrorIs(t, w.WriteText(fullDisk{}), io.ErrShortWrite)
	assert.ErrorIs(t, w.WriteSVG(fullDisk{}), io.ErrShortWrite)
}
