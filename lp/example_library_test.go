package lp_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/certified"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Ten posts stand in a ring, and every three in a row need one guard between
// them. One call reduces the model, solves it, lifts the answer and verifies it.
func Example() {
	var b lp.Builder // minimises
	for range 10 {
		b.AddColumn(lp.Column{Cost: rat.Int(1), Bounds: lp.AtLeast(0)})
	}
	for j := range 10 {
		b.AddRow(lp.Row{Bounds: lp.AtLeast(1)}, lp.Times(1, j), lp.Times(1, (j+1)%10), lp.Times(1, (j+2)%10))
	}
	p, err := b.Build()
	check(err)

	result, err := certified.Solve(context.Background(), p, certified.Options{})
	check(err)
	answer, small := result.Certificate, result.Reduction.Problem

	fmt.Println(len(small.Columns), "column:", answer.Status, answer.Objective, "with x1 =", answer.Primal[0])
	// Output: 1 column: optimal 10/3 with x1 = 1/3
}

func TestTheManualShowsTheExample(t *testing.T) {
	between := func(path, start, end string) []string {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		_, rest, found := strings.Cut(string(text), start)
		require.True(t, found, path)
		code, _, _ := strings.Cut(rest, end)
		return strings.Fields(code)
	}
	assert.Equal(t, between("example_library_test.go", "func Example() {", "\n}"), between("../docs/library.md", "```go", "```"))
}
