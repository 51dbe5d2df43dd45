package coq

import (
	"bufio"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

const (
	lineWidth = 100

	// groupSize is the most terms in a sum, or items in a list, before brackets divide it.
	// Coq recurses on each: thousands overflow its stack, and a few would clutter short rows.
	groupSize = 200
)

// A page writes definitions, and breaks their lines between words.
type page struct {
	*bufio.Writer
	width   int    // of the line so far
	opening string // brackets that the next word follows
}

func (p *page) word(text string) {
	text, p.opening = p.opening+text, ""
	if p.width += 1 + len(text); p.width > lineWidth {
		p.WriteString("\n ")
		p.width = 2 + len(text)
	}
	p.WriteByte(' ')
	p.WriteString(text)
}

func (p *page) definition(name, kind string, body func()) {
	p.width, _ = p.WriteString("Definition " + name + " : " + kind + " :=")
	body()
	p.WriteString(".\n")
}

// grouped writes the items from first up to end, in runs that the operator joins.
func (p *page) grouped(first, end int, operator string, run func(first, end int)) {
	size := 1
	for (end-first-1)/size >= groupSize {
		size *= groupSize
	}
	if size == 1 {
		run(first, end)
		return
	}
	for start := first; start < end; start += size {
		if start > first {
			p.word(operator)
		}
		p.opening += "("
		p.grouped(start, min(start+size, end), operator, run)
		p.WriteByte(')')
	}
}

// list writes n items. A scope such as "%model" says in which notation they are.
func (p *page) list(n int, scope string, item func(k int)) {
	if n == 0 {
		p.word("[]")
		return
	}
	p.grouped(0, n, "++", func(first, end int) {
		p.opening += "["
		for k := first; k < end; k++ {
			if item(k); k+1 < end {
				p.WriteByte(';')
			}
		}
		p.WriteString("]" + scope)
	})
}

// A coefficient is a number as it stands before a column. The zero value is 1.
type coefficient struct {
	negative bool
	factor   string // such as "2 * "
}

func coefficientOf(x *big.Rat, spell func(*big.Rat) string) coefficient {
	c := coefficient{negative: x.Sign() < 0}
	if size := spell(new(big.Rat).Abs(x)); size != "1" {
		c.factor = size + " * "
	}
	return c
}

func (p *page) sum(n int, term func(k int) (coefficient, string)) {
	if n == 0 {
		p.word("Zero")
		return
	}
	p.grouped(0, n, "+", func(first, end int) {
		for k := first; k < end; k++ {
			switch c, column := term(k); {
			case c.negative:
				p.word("- " + c.factor + column)
			case k > first:
				p.word("+ " + c.factor + column)
			default:
				p.word(c.factor + column)
			}
		}
	})
}

// constraint writes a sum of n terms within its bounds.
func (p *page) constraint(b lp.Bounds, n int, term func(k int) (coefficient, string)) {
	switch {
	case b.Lower == nil && b.Upper == nil:
		p.opening += "free ("
		p.sum(n, term)
		p.WriteByte(')')
	case b.Upper == nil:
		p.sum(n, term)
		p.word(">= " + number(b.Lower))
	case rat.Equal(b.Lower, b.Upper):
		p.sum(n, term)
		p.word("= " + number(b.Upper))
	default:
		if b.Lower != nil {
			p.word(number(b.Lower) + " <=")
		}
		p.sum(n, term)
		p.word("<= " + number(b.Upper))
	}
}
