package solution

import (
	"io"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/mps"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/text"
	"github.com/orbitlp/orbitlp/rat"
)

// Write writes a point of a valid problem in Gurobi's layout.
func Write(out io.Writer, p *lp.Problem, x []*big.Rat, objective *big.Rat) error {
	if len(x) != len(p.Columns) || slices.Contains(x, nil) {
		return draft.Invalidf("the point must have a value for each of %d columns", len(p.Columns))
	}
	standIns, err := mps.NewColumnLookup(p).Written()
	if err != nil {
		return err
	}
	w := draft.NewPrinter(out)
	if objective != nil {
		w.Print("# Objective value = " + rat.Format(objective) + "\n")
	} else {
		w.Print("# A point\n") // so that no name is taken for another solver's header
	}
	for j, c := range p.Columns {
		name := c.Name
		if !holds(name) {
			name = standIns[j]
		}
		w.Print(name + " " + rat.Format(x[j]) + "\n")
	}
	return w.Flush()
}

// holds reports whether a name can be read back from the start of a line.
func holds(name string) bool {
	return name != "" && strings.Trim(name, " ") == name && !strings.HasPrefix(name, "# ") && utf8.ValidString(name) &&
		!strings.ContainsFunc(name, func(r rune) bool { return r != ' ' && text.IsAltered(r) })
}
