package explain

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// The most characters that are shown of one thing.
const (
	maxName      = 48
	maxNumber    = 36
	maxObjective = 2000
)

// name returns a name that is safe to print on one line, and not too long.
func name(given string) string {
	if !utf8.ValidString(given) || strings.ContainsFunc(given, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		given = strconv.Quote(given)
	}
	return clip(given, maxName)
}

func signedName(p *lp.Problem, x lp.SignedColumn) string {
	if x.Negated {
		return "-" + name(p.Columns[x.Column].Name)
	}
	return name(p.Columns[x.Column].Name)
}

func clip(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit-1]) + "…"
	}
	return text
}

// cells returns the width of text in a terminal or a fixed-width font.
func cells(text string) int {
	total := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			total += 2
		case !unicode.Is(unicode.Mn, r):
			total++
		}
	}
	return total
}

// fraction writes a number of an answer.
func fraction(x *big.Rat) string { return fitted(x, (*big.Rat).RatString, maxNumber) }

// decimal writes a number of a model, as a model file would.
func decimal(x *big.Rat) string { return fitted(x, rat.Format, maxNumber) }

// fitted spells x exactly if that takes at most limit characters. Otherwise it
// rounds x, and marks it with ≈ unless nothing was lost.
func fitted(x *big.Rat, spell func(*big.Rat) string, limit int) string {
	if x.Num().BitLen()+x.Denom().BitLen() <= 8*limit {
		if text := spell(x); len(text) <= limit {
			return text
		}
	}
	text, exact := rounded(x, min(limit/3, 12))
	if !exact {
		return "≈" + text
	}
	return text
}

func rounded(x *big.Rat, digits int) (text string, exact bool) {
	text = rat.Approx(x, digits)
	back, err := rat.Parse(text)
	return text, err == nil && rat.Equal(back, x)
}

// withDecimal writes x as a fraction with a decimal beside it.
func withDecimal(x *big.Rat, limit int) string {
	text := fitted(x, (*big.Rat).RatString, limit)
	short, exact := rounded(x, 12)
	switch {
	case text == short || text != x.RatString():
		return text
	case exact:
		return text + " = " + short
	}
	return text + " ≈ " + short
}

// relation writes the bounds of a row as they stand after its left side.
func relation(b lp.Bounds, spell func(*big.Rat) string) string {
	switch {
	case b.Lower == nil && b.Upper == nil:
		return "free"
	case b.Lower == nil:
		return "≤ " + spell(b.Upper)
	case b.Upper == nil:
		return "≥ " + spell(b.Lower)
	case rat.Equal(b.Lower, b.Upper):
		return "= " + spell(b.Lower)
	}
	return "∈ [" + spell(b.Lower) + ", " + spell(b.Upper) + "]"
}

// count returns "1 row" or "2 rows".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func dimensions(p *lp.Problem) string {
	return count(len(p.Rows), "row") + ", " + count(len(p.Columns), "column")
}

// listed joins the first of n items, as many as fit a line.
func listed(n int, separator string, item func(k int) string) string {
	const room = 64
	text := ""
	for k := range n {
		if k > 0 {
			text += separator
		}
		if k > 0 && cells(text+item(k)) > room {
			return fmt.Sprintf("%s… (%d in all)", text, n)
		}
		text += item(k)
	}
	return text
}

// verdict says what the model's answer is.
func (w *Walk) verdict(limit int) string {
	subject, answer := "The model", w.answers[0]
	if w.relaxed {
		subject = "The linear relaxation"
	}
	if answer.Status == lp.Optimal {
		return subject + " is optimal, with value " + withDecimal(answer.Objective, limit)
	}
	return subject + " is " + answer.Status.String()
}

func order(n *big.Int) string { return fraction(new(big.Rat).SetInt(n)) }
