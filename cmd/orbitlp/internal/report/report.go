package report

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/console"
	"github.com/orbitlp/orbitlp/rat"
)

// What a report shows before it cuts short.
const (
	maxLines     = 20   // in a list
	maxName      = 40   // characters of a name in a table
	maxEntry     = 40   // characters of a number in a table
	maxObjective = 2000 // characters of the optimum
	decimals     = 12   // significant digits of a decimal
)

// A Report is text for a person: labelled lines, and below them lists, each in the
// order of writing. The zero value is empty.
type Report struct {
	fields, lists bytes.Buffer
	cut           bool // something was left out
}

// Bytes returns the text.
func (r *Report) Bytes() []byte { return slices.Concat(r.fields.Bytes(), r.lists.Bytes()) }

// WithHint returns the text, with a hint at --json if anything was cut short.
func (r *Report) WithHint() []byte {
	if r.cut {
		return append(r.Bytes(), "\nLong output was cut short; --json prints all of it.\n"...)
	}
	return r.Bytes()
}

// Field writes a labelled line.
func (r *Report) Field(label, format string, args ...any) {
	fmt.Fprintf(&r.fields, "%-11s%s\n", label, fmt.Sprintf(format, args...))
}

// List writes a heading and the first few of n lines, with tabs aligned.
func (r *Report) List(heading string, n int, line func(k int) string) {
	r.listUpTo(maxLines, heading, n, line)
}

func (r *Report) listUpTo(maxLines int, heading string, n int, line func(k int) string) {
	fmt.Fprintf(&r.lists, "\n%s\n", heading)
	table := tabwriter.NewWriter(&r.lists, 0, 0, 2, ' ', 0)
	for k := range min(n, maxLines) {
		fmt.Fprintf(table, "  %s\n", line(k))
	}
	_ = table.Flush() // into memory
	if n > maxLines {
		fmt.Fprintf(&r.lists, "  ... and %d more\n", n-maxLines)
		r.cut = true
	}
}

// Vector lists the nonzeros of x by name.
func (r *Report) Vector(heading string, x []*big.Rat, name func(int) string) {
	var nonzero []int
	for k, value := range x {
		if value.Sign() != 0 {
			nonzero = append(nonzero, k)
		}
	}
	r.List(fmt.Sprintf("%s (%d of %d)", heading, len(nonzero), len(x)), len(nonzero), func(k int) string {
		return r.clip(printable(name(nonzero[k])), maxName) + "\t" + r.number(x[nonzero[k]], maxEntry, "\t")
	})
}

// number writes x exactly in about the given width, and then as a decimal unless
// that would only repeat it.
func (r *Report) number(x *big.Rat, width int, gap string) string {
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
func (r *Report) clip(text string, width int) string {
	if runes := []rune(text); len(runes) > width {
		r.cut = true
		return string(runes[:width-3]) + "..."
	}
	return text
}

// printable quotes a name that a terminal would not show as it is.
func printable(name string) string {
	if console.Escape(name) != name {
		return strconv.Quote(name)
	}
	return name
}

// Count returns "1 row" or "2 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
