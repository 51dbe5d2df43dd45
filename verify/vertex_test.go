package verify_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/verify"
)

func TestForgedVertices(t *testing.T) {
	p := problemOf(t, "max; x + y - z; st; a: 2 x + y + z <= 9; b: x + 2 y <= 9; c: x - y <= 4")
	const text = `{"format": "orbitlp-certificate", "version": 1, "status": "optimal", "objective": "6",
		"primal": {"x": "3", "y": "3"}, "dual": {"a": "1/3", "b": "1/3"},
		"basis_columns": {"x": "basic", "y": "basic"}, "basis_rows": {"a": "upper", "b": "upper"},
		"degenerate": false, "reduced_costs": {"z": "-4/3"},
		"cost_ranges": {"x": ["1/2", "2"], "y": ["1/2", "2"], "z": ["-inf", "1/3"]},
		"side_ranges": {"a": ["9/2", "13"], "b": ["5", "18"], "c": ["0", "inf"]},
		"edges": {"a": {"x": "2/3", "y": "-1/3"}, "b": {"x": "-1/3", "y": "2/3"}}}`
	read := func(text string) *lp.Certificate {
		c, err := lpfile.ReadCertificate(strings.NewReader(text), p, lpfile.ReadOptions{})
		require.NoError(t, err)
		return c
	}
	c := read(text)
	require.NoError(t, verify.Certificate(t.Context(), p, c))
	assertStopsAnywhere(t, func(ctx context.Context) error { return verify.Certificate(ctx, p, c) })
	for _, forged := range []forgery{
		{`"y": "basic"`, `"z": "basic"`, `column "z": it is basic, but has the multiplier -4/3`},
		{`, "y": "basic"`, "", `column "y": it is nonbasic, but its value 3 is not its lower bound`},
		{`"b": "upper"`, `"b": "upper", "c": "upper"`, `row "c": it is nonbasic`},
		{"false", "true", "degenerate"},
		{`"-4/3"`, `"-1"`, `column "z": its reduced cost is -4/3`},
		{`"x": ["1/2", "2"]`, `"x": ["1/2", "3"]`, `column "x"`},
		{`"y": ["1/2", "2"]`, `"y": ["1", "2"]`, `column "y"`},
		{`["-inf", "1/3"]`, `["-inf", "inf"]`, `column "z"`},
		{`"13"`, `"18"`, `row "a": the range of its side is [9/2, 13], not [9/2, 18]`},
		{`["0", "inf"]`, `["1", "inf"]`, `row "c"`},
		{`{"x": "2/3", "y": "-1/3"}`, `{"x": "1/2"}`, `row "b": it is nonbasic, but changes by 1/2 along the edge of row "a"`},
		{`{"x": "2/3", "y": "-1/3"}`, `{"z": "1"}`, `column "z": it is nonbasic, but changes by 1`},
		{`{"x": "2/3", "y": "-1/3"}`, "{}", `row "a": it is nonbasic, but changes by 0`},
	} {
		require.Contains(t, text, forged.old)
		err := verify.Certificate(t.Context(), p, read(strings.Replace(text, forged.old, forged.new, 1)))
		require.ErrorAs(t, err, new(*verify.Rejection), forged.new)
		require.ErrorContains(t, err, forged.reason)
	}
	for _, damage := range []func(*lp.Vertex){
		func(v *lp.Vertex) { v.Rows = nil },
		func(v *lp.Vertex) { v.Columns[2] = 3 },
		func(v *lp.Vertex) { v.Sensitivity.Edges = nil },
		func(v *lp.Vertex) { v.Sensitivity.Edges[0][1].Index = 3 },
		func(v *lp.Vertex) { v.Sensitivity.ReducedCosts[0] = nil },
	} {
		c := read(text)
		damage(c.Vertex)
		require.ErrorIs(t, verify.Certificate(t.Context(), p, c), lp.ErrInvalid)
		require.ErrorIs(t, lpfile.WriteCertificate(new(strings.Builder), p, c), lp.ErrInvalid)
	}
}

// The middle of an edge has more basic columns than a basis can.
func TestTooManyBasicColumns(t *testing.T) {
	p := problemOf(t, "max; x + y; st; x + y <= 2")
	c, err := lpfile.ReadCertificate(strings.NewReader(`{"format": "orbitlp-certificate", "version": 1, "status": "optimal",
		"objective": "2", "primal": {"x": "1", "y": "1"}, "dual": {"`+p.Rows[0].Name+`": "1"},
		"basis_columns": {"x": "basic", "y": "basic"}, "basis_rows": {"`+p.Rows[0].Name+`": "upper"}}`), p, lpfile.ReadOptions{})
	require.NoError(t, err)
	require.ErrorContains(t, verify.Certificate(t.Context(), p, c), "has 2 basic rows and columns instead of 1")
}
