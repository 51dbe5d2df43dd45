package main

import (
	"bytes"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry"
)

// What a report shows before it cuts short.
const (
	maxLines     = 20   // in a list
	maxName      = 40   // characters of a name in a table
	maxEntry     = 40   // characters of a number in a table
	maxObjective = 2000 // characters of the optimum
	decimals     = 12   // significant digits of a decimal
)

// A report is text for a person: labelled lines, and then lists.
type report struct {
	bytes.Buffer
	cut bool // something was left out
}

func (r *report) field(label, format string, args ...any) {
	fmt.Fprintf(r, "%-11s%s\n", label, fmt.Sprintf(format, args...))
}

// list writes a heading and the first few of n lines, with tabs aligned.
func (r *report) list(heading string, n int, line func(k int) string) {
	fmt.Fprintf(r, "\n%s\n", heading)
	table := tabwriter.NewWriter(r, 0, 0, 2, ' ', 0)
	for k := range min(n, maxLines) {
		fmt.Fprintf(table, "  %s\n", line(k))
	}
	_ = table.Flush() // into memory
	if n > maxLines {
		fmt.Fprintf(r, "  ... and %d more\n", n-maxLines)
		r.cut = true
	}
}

// vector lists the nonzeros of x by name.
func (r *report) vector(heading string, x []*big.Rat, name func(int) string) {
	var nonzero []int
	for k, value := range x {
		if value.Sign() != 0 {
			nonzero = append(nonzero, k)
		}
	}
	r.list(fmt.Sprintf("%s (%d of %d)", heading, len(nonzero), len(x)), len(nonzero), func(k int) string {
		return r.clip(printable(name(nonzero[k])), maxName) + "\t" + r.number(x[nonzero[k]], maxEntry, "\t")
	})
}

// number writes x exactly in about the given width, and then as a decimal unless
// that would only repeat it.
func (r *report) number(x *big.Rat, width int, gap string) string {
	exact, decimal := x.RatString(), rat.Approx(x, decimals)
	if exact == decimal {
		return exact
	}
	relation := "≈ "
	if rounded, err := rat.Parse(decimal); err == nil && rat.Equal(rounded, x) {
		relation = "= "
	}
	if len(exact) > width {
		r.cut = true
		numerator, denominator, isFraction := strings.Cut(exact, "/")
		if exact = abridge(numerator); isFraction {
			exact += "/" + abridge(denominator)
		}
	}
	return exact + gap + relation + decimal
}

// abridge replaces the tail of a long integer by its length.
func abridge(integer string) string {
	const kept = 8
	short := fmt.Sprintf("%.*s...(%d digits)", kept, integer, len(strings.TrimPrefix(integer, "-")))
	if len(short) < len(integer) {
		return short
	}
	return integer
}

// clip cuts text to the given number of characters.
func (r *report) clip(text string, width int) string {
	if runes := []rune(text); len(runes) > width {
		r.cut = true
		return string(runes[:width-3]) + "..."
	}
	return text
}

// done returns the text, with a hint at --json if anything was cut short.
func (r *report) done() []byte {
	if r.cut {
		r.WriteString("\nLong output was cut short; --json prints all of it.\n")
	}
	return r.Bytes()
}

// printable quotes a name that holds a control character.
func printable(name string) string {
	if strings.ContainsFunc(name, unicode.IsControl) {
		return strconv.Quote(name)
	}
	return name
}

// count returns "1 row" or "2 rows".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func dimensions(p *lp.Problem) string {
	return count(len(p.Rows), "row") + ", " + count(len(p.Columns), "column") + ", " + count(p.Matrix.Nonzeros(), "nonzero")
}

// shrinkage writes how far a reduction shrank p.
func (r *report) shrinkage(p *lp.Problem, reduction *symmetry.Reduction) {
	r.field("Model", "%s", dimensions(p))
	if steps := len(reduction.Map.Steps); steps > 0 {
		r.field("Reduced", "%s, in %s", dimensions(reduction.Problem), count(steps, "round"))
	} else {
		r.field("Reduced", "no: found nothing to merge")
	}
}

// ofRelaxation qualifies a claim that is about the relaxation of a model.
func ofRelaxation(relaxed bool) string {
	if relaxed {
		return " (of the linear relaxation)"
	}
	return ""
}

// claim writes what a certificate claims.
func (r *report) claim(c *lp.Certificate) {
	r.field("Status", "%v%s", c.Status, ofRelaxation(c.Relaxed))
	if c.Status == lp.Optimal {
		r.field("Objective", "%s", r.number(c.Objective, maxObjective, " "))
	}
}

// report returns what solve prints for a person, once a has been verified.
func (a *answer) report() []byte {
	var r report
	p, c := a.problem, a.certificate
	r.claim(c)
	if a.unreduced {
		r.field("Model", "%s", dimensions(p))
	} else {
		r.shrinkage(p, a.reduction)
	}
	if a.basis != "" {
		r.field("Basis", "%s", a.basis)
	}
	r.field("Proof", "verified: checked exactly against the original model")

	column := func(j int) string { return p.Columns[j].Name }
	switch c.Status {
	case lp.Optimal:
		r.vector("Nonzero columns", c.Primal, column)
	case lp.Unbounded:
		r.vector("Nonzero columns of a feasible point", c.Primal, column)
		r.vector("Nonzero columns of a ray along which the objective improves", c.Ray, column)
	case lp.Infeasible:
		r.conflict(p, c.Farkas)
	}
	return r.done()
}

// conflict shows why p is infeasible: by crossed bounds, or else by multipliers.
func (r *report) conflict(p *lp.Problem, farkas []*big.Rat) {
	var crossed []string
	note := func(kind, name string, b lp.Bounds) {
		if b.Crossed() {
			crossed = append(crossed, kind+" "+printable(name))
		}
	}
	for _, c := range p.Columns {
		note("column", c.Name, c.Bounds)
	}
	for _, row := range p.Rows {
		note("row", row.Name, row.Bounds)
	}
	if len(crossed) > 0 {
		r.list("The lower bound exceeds the upper bound of", len(crossed), func(k int) string { return crossed[k] })
		return
	}
	r.vector("Multipliers of the rows that add up to a contradiction", farkas, func(i int) string { return p.Rows[i].Name })
}
