package cplex

import (
	"strings"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
)

type kind int8

const (
	endOfFile kind = iota
	name
	label // a name and the colon after it
	number
	infinity
	plus
	minus
	times
	atMost
	atLeast
	equals
	implies // the arrow of an indicator constraint
	stray
)

func (k kind) isSign() bool     { return k == plus || k == minus }
func (k kind) isRelation() bool { return k == atMost || k == atLeast || k == equals }

type token struct {
	kind       kind
	startsLine bool
	text       string
	start      int // in the source
	line       int
}

// A lexer stands on a token. A copy of it looks ahead.
type lexer struct {
	token
	source  string
	end     int                         // of the token
	comment func(text string, line int) // may be nil
	spaced  bool                        // only blanks divide words
}

func newLexer(source string, spaced bool, comment func(string, int)) lexer {
	l := lexer{token: token{line: 1}, source: source, spaced: spaced, comment: comment}
	l.advance()
	return l
}

// ahead returns a lexer that stands on the next token.
func (l *lexer) ahead() lexer {
	next := *l
	next.comment = nil
	next.advance()
	return next
}

func (l *lexer) advance() {
	l.startsLine = l.end == 0
	line := l.line
	l.start = l.skipBlanks(l.end)
	if l.start == len(l.source) {
		l.kind, l.text, l.end, l.line, l.startsLine = endOfFile, "", l.start, line, true
		return
	}
	rest := l.source[l.start:]
	if l.spaced && (l.startsLine || rest[0] != '+' && rest[0] != '-') { // a label alone may start with a sign
		l.takeWord(rest)
		return
	}
	size := 0
	if l.startsLine {
		l.kind, size = label, looseLabelSize(rest)
	}
	if size == 0 {
		l.kind, size = classify(rest)
	}
	l.text, l.end = rest[:size], l.start+size
	if l.kind == name || l.kind == label {
		l.settleName()
	}
}

func (l *lexer) skipBlanks(at int) int {
	for ; at < len(l.source); at++ {
		switch c := l.source[at]; {
		case c == '\n':
			l.line++
			l.startsLine = true
		case c == '\\':
			text, _, _ := strings.Cut(l.source[at+1:], "\n")
			if l.comment != nil {
				l.comment(text, l.line)
			}
			at += len(text)
		case c > ' ':
			return at
		}
	}
	return at
}

// settleName tells labels and infinity from the names of columns.
func (l *lexer) settleName() {
	if colon := skipSpaces(l.source, l.end); byteAt(l.source, colon) == ':' {
		if l.kind, l.end = label, colon+1; byteAt(l.source, l.end) == ':' {
			l.end++ // MOSEK gives a row with two sides two colons
		}
	} else if l.text[0]|0x20 == 'i' && draft.InfinitySign(l.text) != 0 {
		l.kind = infinity
	}
}

// touches reports whether the next token follows without a blank.
func (l *lexer) touches() bool { return byteAt(l.source, l.end) > ' ' }

// indent returns the width of what precedes the token on its line.
func (l *lexer) indent() int { return l.start - 1 - strings.LastIndexByte(l.source[:l.start], '\n') }

// classify returns the kind and the size of the token that starts text.
func classify(text string) (kind, int) {
	c, next := text[0], byteAt(text, 1)
	switch {
	case isDigit(c) || c == '.' && isDigit(next):
		return number, numberSize(text)
	case c == '+':
		return plus, 1
	case c == '-' && next == '>', c == '<' && strings.HasPrefix(text, "<->"):
		return implies, 2
	case c == '-':
		return minus, 1
	case c == '*':
		return times, 1
	case c == '<' || c == '>' || c == '=':
		return relation(c, next)
	case strings.HasPrefix(text, "≤"):
		return atMost, len("≤")
	case strings.HasPrefix(text, "≥"):
		return atLeast, len("≥")
	case c != '(' || opensName(text):
		if size := nameSize(text); size > 0 {
			return name, size
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return stray, size
}

// draftRelation returns a relation in the terms of package draft.
func (k kind) draftRelation() draft.Relation {
	switch k {
	case atMost:
		return draft.AtMost
	case atLeast:
		return draft.AtLeast
	default:
		return draft.Equals
	}
}

func relation(c, next byte) (kind, int) {
	size := 1
	if c == '=' && (next == '<' || next == '>') {
		c, size = next, 2
	} else if next == '=' {
		size = 2
	}
	switch c {
	case '<':
		return atMost, size
	case '>':
		return atLeast, size
	}
	return equals, size
}
