package explain

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
)

// What the text shows before it turns to a summary.
const (
	maxColumns = 16
	maxRows    = 32
	maxListed  = 10 // lines of a list that has more than maxRows
)

const (
	indent    = "   "
	lineWidth = 80
)

// printable reports whether p is small enough to be shown in full.
func printable(p *lp.Problem) bool { return len(p.Columns) <= maxColumns && len(p.Rows) <= maxRows }

// A page is text in numbered sections, made of paragraphs and tables.
type page struct {
	bytes.Buffer
	sections int
	opened   bool // the last line is a heading
}

func (p *page) section(title string) {
	if p.sections++; p.sections > 1 {
		p.WriteByte('\n')
	}
	fmt.Fprintf(p, "%d. %s\n", p.sections, title)
	p.opened = true
}

// say writes a paragraph.
func (p *page) say(format string, args ...any) {
	if !p.opened {
		p.WriteByte('\n')
	}
	p.opened = false
	line := indent
	for word := range strings.SplitSeq(fmt.Sprintf(format, args...), " ") {
		if line != indent && cells(line+word) > lineWidth {
			fmt.Fprintln(p, strings.TrimRight(line, " "))
			line = indent
		}
		line += word + " "
	}
	fmt.Fprintln(p, strings.TrimRight(line, " "))
}

// table writes lines of cells. The first cell of a line, and those from
// firstText on, stand at the left of their columns, and the others at the right.
func (p *page) table(firstText int, lines [][]string) {
	if len(lines) == 0 {
		return
	}
	var widths []int
	for _, line := range lines {
		for k, cell := range line {
			if k == len(widths) {
				widths = append(widths, 0)
			}
			if len(line) > 1 {
				widths[k] = max(widths[k], cells(cell))
			}
		}
	}
	p.WriteByte('\n')
	for _, line := range lines {
		text := indent
		for k, cell := range line {
			padding := strings.Repeat(" ", max(widths[k]-cells(cell), 0))
			if k == 0 || k >= firstText {
				text += "  " + cell + padding
			} else {
				text += "  " + padding + cell
			}
		}
		fmt.Fprintln(p, strings.TrimRight(text, " "))
	}
	p.opened = false
}

// firstLines returns n lines for a table, or the first few of many.
func firstLines(n int, line func(k int) []string) [][]string {
	var lines [][]string
	for k := range n {
		if n > maxRows && k == maxListed {
			return append(lines, []string{fmt.Sprintf("… and %d more", n-k)})
		}
		lines = append(lines, line(k))
	}
	return lines
}

// program writes the first m rows of a small problem, its costs and its bounds.
func (p *page) program(q *lp.Problem, m int) {
	byColumn := func(label string, cell func(c lp.Column) string) []string {
		line := []string{label}
		for _, c := range q.Columns {
			line = append(line, cell(c))
		}
		return line
	}
	objective := byColumn(q.Sense.String(), func(c lp.Column) string { return decimal(c.Cost) })
	if q.Constant.Sign() != 0 {
		objective = append(objective, "plus "+decimal(q.Constant))
	}
	lines := [][]string{byColumn("", func(c lp.Column) string { return name(c.Name) }), objective}
	for i, row := range q.Rows[:m] {
		lines = append(lines, append(matrixLine(name(row.Name), &q.Matrix, i), relation(row.Bounds, decimal)))
	}
	lines = append(lines, byColumn("lower bound", func(c lp.Column) string { return bound(c.Lower, "-∞") }))
	if slices.ContainsFunc(q.Columns, func(c lp.Column) bool { return c.Upper != nil }) {
		lines = append(lines, byColumn("upper bound", func(c lp.Column) string { return bound(c.Upper, "∞") }))
	}
	if len(q.Columns) == 0 {
		lines = lines[1 : len(lines)-1]
	}
	p.table(len(q.Columns)+1, lines)
}

// linearMap writes a matrix that leads to the columns of one problem from those
// of another.
func (p *page) linearMap(a *lp.Matrix, to, from *lp.Problem) {
	lines := [][]string{{""}}
	for _, c := range from.Columns {
		lines[0] = append(lines[0], name(c.Name))
	}
	for j, c := range to.Columns {
		lines = append(lines, matrixLine(name(c.Name), a, j))
	}
	p.table(len(lines[0]), lines)
}

func bound(x *big.Rat, infinite string) string {
	if x == nil {
		return infinite
	}
	return decimal(x)
}

// matrixLine returns a label and row i of a, zeros included.
func matrixLine(label string, a *lp.Matrix, i int) []string {
	_, cols := a.Dims()
	line := append([]string{label}, slices.Repeat([]string{"0"}, cols)...)
	for _, e := range a.Row(i) {
		line[1+e.Index] = decimal(a.Values()[e.Value])
	}
	return line
}
