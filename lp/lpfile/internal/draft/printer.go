package draft

import (
	"bufio"
	"io"
	"strings"
)

// A Printer writes strings. The first error is kept for Flush.
type Printer struct {
	*bufio.Writer
	width int // of what Put has written on this line
}

// NewPrinter returns a printer that writes to w.
func NewPrinter(w io.Writer) Printer { return Printer{Writer: bufio.NewWriterSize(w, 1<<15)} }

// Print writes the pieces one after another.
func (p *Printer) Print(pieces ...string) {
	for _, piece := range pieces {
		_, _ = p.WriteString(piece) // Flush reports any error
	}
}

// Put writes pieces that stay together, on a new line if this one is full.
func (p *Printer) Put(pieces ...string) {
	const maxWidth, indent = 79, "  "
	size := 0
	for _, piece := range pieces {
		size += len(piece)
	}
	if p.width > len(indent) && p.width+size > maxWidth {
		p.Print("\n", indent)
		p.width = len(indent)
	}
	p.Print(pieces...)
	p.width += size
}

// EndLine ends a line that Put has written.
func (p *Printer) EndLine() {
	p.Print("\n")
	p.width = 0
}

// PutTerm puts a coefficient and a column after a sign, which the first term of a
// sum needs only if it is negative.
func (p *Printer) PutTerm(first bool, coefficient, column string) {
	sign := " + "
	if magnitude, negative := strings.CutPrefix(coefficient, "-"); negative {
		sign, coefficient = " - ", magnitude
	} else if first {
		sign = " "
	}
	if coefficient == "1" {
		p.Put(sign, column)
	} else {
		p.Put(sign, coefficient, " ", column)
	}
}
