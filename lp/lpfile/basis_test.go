package lpfile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func TestBasesOfOtherSolvers(t *testing.T) {
	const lower, upper, basic = lp.AtLower, lp.AtUpper, lp.Basic
	p := mustRead(t, fileText(t, "testdata", "bases", "sides.mps"))
	paths := filesMatching(t, "testdata", "bases", "*.bas")
	require.NotEmpty(t, paths)
	for _, path := range paths {
		for way, data := range waysToSave(t, fileText(t, path)) {
			b, err := lpfile.ReadBasis(strings.NewReader(data), p, lpfile.ReadOptions{})
			require.NoError(t, err, path, way)
			b.Rows[6] = upper // QSopt_ex writes XL for any row with one side, and either position means that side
			assert.Equal(t, append(slices.Repeat([]lp.Position{basic}, 9), upper, lower, lower, upper), b.Columns, path)
			assert.Equal(t, []lp.Position{lower, upper, lower, upper, upper, lower, upper, lower, lower, basic}, b.Rows, path)
		}
	}
}

func TestReadBasis(t *testing.T) {
	p := mustRead(t, "min a + b + c + d st r: a >= 0 s: b >= 0 end")
	p.Columns[1].Name, p.Columns[2].Name, p.Columns[3].Name, p.Rows[1].Name = "a 1", "c d", "c  d", "s 1"
	for text, want := range map[string]string{
		"NAME|ENDATA":                       "{[0 0 0 0] [2 2]}",
		"name| ul a 1|endata":               "{[0 1 0 0] [2 2]}",
		"NAME| XU a 1       s 1|* c|ENDATA": "{[0 2 0 0] [2 1]}",
		"NAME| XL a1 s1 2.5| LL a|ENDATA":   "{[0 2 0 0] [2 0]}",
		"NAME| XL a_1 s_1|ENDATA":           "{[0 2 0 0] [2 0]}",
		"NAME| UL cd|ENDATA":                `b:2: "cd" could be more than one column`,
		"NAME| UL z|ENDATA":                 `b:2: unknown column "z"`,
		"NAME| XU a z|ENDATA":               `b:2: unknown row "z"`,
		"NAME| XU a|ENDATA":                 `b:2: a name is missing in "XU a"`,
		"NAME| UL a| LL a|ENDATA":           `b:3: column "a" is listed twice`,
		"NAME| XU a r| XU a1 r|ENDATA":      `b:3: row "r" is listed twice`,
		"NAME| UL a":                        "b:2: ENDATA is missing",
		"NAME|ENDATA| UL a":                 "b:3: the basis goes on after ENDATA",
		"NAME|ROWS":                         "b:2: expected a line of a basis",
	} {
		b, err := lpfile.ReadBasis(strings.NewReader(reading{text: text}.source()), p, lpfile.ReadOptions{Name: "b"})
		if err != nil {
			assert.Contains(t, err.Error(), want, text)
		} else {
			assert.Equal(t, want, fmt.Sprint(*b), text)
		}
	}
	_, err := lpfile.ReadBasis(strings.NewReader("ENDATA"), nil, lpfile.ReadOptions{})
	require.ErrorIs(t, err, lp.ErrInvalid)
}
