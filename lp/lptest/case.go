package lptest

import (
	"fmt"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest/internal/models"
)

// A Case is a problem with its answer and the proof of it.
type Case struct {
	Problem     *lp.Problem
	Certificate *lp.Certificate
}

// String returns the problem in LP format, after a comment that gives its answer
// if there is one. It can be saved as a model file.
func (c Case) String() string {
	var text strings.Builder
	if proof := c.Certificate; proof != nil && proof.Objective != nil {
		fmt.Fprintf(&text, "\\ %v at %s\n", proof.Status, proof.Objective.RatString())
	} else if proof != nil {
		fmt.Fprintf(&text, "\\ %v\n", proof.Status)
	}
	if err := lpfile.WriteProblem(&text, c.Problem, lpfile.WriteOptions{Format: lpfile.LP}); err != nil {
		fmt.Fprintf(&text, "\\ %v\n", err)
	}
	return text.String()
}

// GoString is String on lines of its own. It is how rapid prints a failing case.
func (c Case) GoString() string { return "\n" + c.String() }

func linearCase(c models.Case, err error) (Case, error) { return Case(c), err }
