package lpsolve

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
)

type kind int8

const (
	endOfFile kind = iota
	name
	label // a name and the colon after it
	number
	sign
	times
	relation
	comma
	semicolon
	openComment // a /* that is never closed
	stray
)

// A lexer stands on a token. A copy of it looks ahead.
type lexer struct {
	kind     kind
	text     string
	relation draft.Relation // if it is one
	line     int

	source     string
	start, end int                         // of the token
	comment    func(text string, line int) // may be nil
}

func newLexer(source string, comment func(string, int)) lexer {
	l := lexer{kind: semicolon, line: 1, source: source, comment: comment}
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
	line, startsStatement := l.line, l.kind == semicolon
	l.start = l.skipBlanks(l.end)
	rest := l.source[l.start:]
	if rest == "" {
		l.kind, l.text, l.end, l.line = endOfFile, "", l.start, line
		return
	}
	size := 0
	if startsStatement {
		size = labelSize(rest)
	}
	if size > 0 {
		l.kind, l.text, l.end = label, strings.TrimRight(rest[:size-1], " \t"), l.start+size
		return
	}
	l.kind, size = l.classify(rest)
	l.text, l.end = rest[:size], l.start+size
}

func (l *lexer) skipBlanks(at int) int {
	for at < len(l.source) {
		rest := l.source[at:]
		var text string
		switch {
		case rest[0] <= ' ':
			if at++; rest[0] == '\n' {
				l.line++
			}
			continue
		case strings.HasPrefix(rest, "//"):
			text, _, _ = strings.Cut(rest[2:], "\n")
			at += len("//") + len(text)
		case strings.HasPrefix(rest, "/*"):
			var closed bool
			if text, _, closed = strings.Cut(rest[2:], "*/"); !closed {
				return at
			}
			at += len("/**/") + len(text)
		default:
			return at
		}
		if l.comment != nil {
			l.comment(text, l.line)
		}
		l.line += strings.Count(text, "\n")
	}
	return at
}

// classify returns the kind and the size of the token that starts text.
func (l *lexer) classify(text string) (kind, int) {
	switch c := text[0]; {
	case isDigit(text, 0) || c == '.' && isDigit(text, 1):
		return number, numberSize(text)
	case c == '+' || c == '-':
		return sign, 1
	case c == '*':
		return times, 1
	case c == ',':
		return comma, 1
	case c == ';':
		return semicolon, 1
	case strings.HasPrefix(text, "/*"):
		return openComment, len(text)
	}
	if size := nameSize(text); size > 0 {
		return name, size
	}
	for _, r := range [...]struct {
		text     string
		relation draft.Relation
	}{
		{"<=", draft.AtMost}, {">=", draft.AtLeast}, {"=<", draft.AtMost}, {"=>", draft.AtLeast}, {"==", draft.Equals},
		{"=", draft.Equals}, {"<", draft.AtMost}, {">", draft.AtLeast}, {"≤", draft.AtMost}, {"≥", draft.AtLeast},
	} {
		if strings.HasPrefix(text, r.text) {
			l.relation = r.relation
			return relation, len(r.text)
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return stray, size
}

// numberSize measures a decimal or a fraction. A second point or an underscore
// counts as part of it, so that 1.2.3 and 1_000 are refused whole.
func numberSize(text string) int {
	size := 0
	for size < len(text) {
		switch c := text[size]; {
		case isDigit(text, size) || c == '.' || (c == '/' || c == '_') && isDigit(text, size+1):
			size++
		case c|0x20 == 'e' && isDigit(text, size+1):
			size += 2
		case c|0x20 == 'e' && isDigit(text, size+2) && (text[size+1] == '+' || text[size+1] == '-'):
			size += 3
		default:
			return size
		}
	}
	return size
}

// nameMarks are the characters that a name may hold beside letters and digits.
const nameMarks = "_[]{}/.&#$%~'@^"

// nameSize measures a name. Beyond the manual, it may be in any script, start
// with an underscore, and have indices such as (1,2) or [1,2], all of which
// lp_solve writes if a model has them.
func nameSize(text string) int {
	size := 0
	for size < len(text) {
		r, n := rune(text[size]), 1
		if r >= utf8.RuneSelf {
			r, n = utf8.DecodeRuneInString(text[size:])
		}
		switch rest := text[size:]; {
		case r == '_' || unicode.IsLetter(r):
		case size == 0 || strings.HasPrefix(rest, "/*") || strings.HasPrefix(rest, "//"):
			return size
		case (r == '(' || r == '[' || r == '<') && indexSize(rest) > 0:
			n = indexSize(rest)
		case !unicode.IsDigit(r) && !unicode.IsMark(r) && !strings.ContainsRune(nameMarks, r):
			return size
		}
		size += n
	}
	return size
}

// indexSize measures from a bracket to its partner, or returns 0 if anything but
// names and commas comes between them.
func indexSize(text string) int {
	const maxSize = 255
	closer := ")]>"[strings.IndexByte("([<", text[0])]
	for at := 1; at < min(len(text), maxSize); at++ {
		switch c := text[at]; {
		case c == closer && at > 1:
			return at + 1
		case !isLetter(c) && !isDigit(text, at) && c != ',' && c < utf8.RuneSelf && strings.IndexByte(nameMarks, c) < 0:
			return 0
		}
	}
	return 0
}

// labelSize measures a label with its colon, or returns 0. A label may hold more
// than a name, even spaces, since lp_solve writes whatever a row is called.
func labelSize(text string) int {
	colon := strings.IndexAny(text, ":;=\n")
	if colon <= 0 || text[colon] != ':' {
		return 0
	}
	label := strings.TrimRight(text[:colon], " \t")
	first, others, _ := strings.Cut(label, " ")
	if strings.Contains(label, "/*") || strings.Contains(label, "//") ||
		others != "" && (strings.ContainsAny(others, "+<>") || declarationOf(first) != noDeclaration) {
		return 0
	}
	return colon + 1
}

func isDigit(text string, at int) bool { return at < len(text) && text[at]-'0' <= 9 }

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }
