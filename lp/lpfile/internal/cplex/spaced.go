package cplex

import (
	"strings"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
)

// This file divides a file into words as Gurobi does: at blanks and nowhere else.
// A name may then hold anything, as make_week-1 and 2nd do.

// takeWord moves the lexer to the word that starts text.
func (l *lexer) takeWord(text string) {
	size := 0
	if l.startsLine && l.indent() == 1 {
		size = wordyLabelSize(text)
	}
	if size == 0 {
		size = bracketedSize(text)
	}
	if l.kind = label; text[size-1] != ':' || size == 1 {
		l.kind, size = classifyWord(text[:size])
	}
	l.text, l.end = text[:size], l.start+size
	switch l.kind {
	case label:
		l.text = strings.TrimRight(text[:size-1], " \t")
	case name:
		l.settleName()
	default:
	}
}

// classifyWord returns the kind of a word and its size, which is less than the
// whole word if a sign or a relation opens it.
func classifyWord(word string) (kind, int) {
	switch k, size := classify(word); {
	case k == number && size == len(word) && !strings.ContainsAny(word, ",_'/dD") && strings.Count(word, ".") < 2:
		return number, size
	case k.isSign() || k == implies || size == len(word) && k != number:
		return k, size
	case k.isRelation() && numberSize(strings.TrimLeft(word[size:], "+-")) == len(strings.TrimLeft(word[size:], "+-")):
		return k, size
	case word[0] == '^' || word[0] == '[' && strings.ContainsAny(word, "^*"):
		return stray, 1
	}
	return name, len(word)
}

// maxNameBytes is the longest name that CPLEX and Gurobi allow.
const maxNameBytes = 255

// bracketedSize measures a word. Blanks within its brackets, as in x[New York], do
// not end it.
func bracketedSize(text string) int {
	first := wordSize(text)
	depth := bracketDepth(text[:first])
	if first == 1 || depth <= 0 {
		return first
	}
	for size := first; size < maxNameBytes; {
		start := skipSpaces(text, size)
		word := text[start : start+wordSize(text[start:min(start+maxNameBytes, len(text))])]
		if word == "" || isOperatorWord(word) {
			break
		}
		if size, depth = start+len(word), depth+bracketDepth(word); depth <= 0 {
			return size
		}
	}
	return first
}

// bracketDepth returns how many more brackets a word opens than it closes.
func bracketDepth(word string) (depth int) {
	for at := range len(word) {
		switch word[at] {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
	}
	return depth
}

func isOperatorWord(word string) bool { return strings.Trim(word, "+-<>=") == "" }

// wordyLabelSize measures a label that may have several words, with its colon, or
// returns 0. Gurobi indents the first line of a row, and no other, by one space.
func wordyLabelSize(text string) int {
	line, _, _ := strings.Cut(text[:min(len(text), maxNameBytes+2)], "\n")
	line, _, _ = strings.Cut(line, `\`)
	for at := 1; at < len(line); at++ {
		if line[at] == ':' && byteAt(text, at+1) <= ' ' {
			if first := line[:wordSize(line)]; len(first) <= at && (isOperatorWord(first) || Opens(first)) {
				return 0
			}
			return at + 1
		}
	}
	return 0
}

// checkSpacedRow looks for what no program writes in a row. A word on the right is
// rather a typed number, such as 10/3, and a number on the left may be a name.
func (p *parser) checkSpacedRow(left, right sum) error {
	switch {
	case !p.spaced || left.terms == 0 && left.constants == 1:
	case right.terms > 0:
		return p.Errorf("expected a number on the right of this row")
	case left.constants > 0 && p.origin == gurobi:
		p.Line = left.last.line
		p.Warnf("%s is read as a constant, but if Gurobi wrote this row, it is the name of a column", draft.Quoted(left.last.word.Text))
	}
	return nil
}
