package cplex

import (
	"strings"
	"unicode/utf8"
)

// numberSize measures a decimal or a fraction. What would spoil the number, as
// in 1,5 or 1_000 or 1.2.3, counts as part of it, so that it is refused whole.
func numberSize(text string) int {
	size := decimalSize(text)
	for {
		switch c, next := byteAt(text, size), byteAt(text, size+1); {
		case c == '/' || c == '.' || (c == ',' || c == '_' || c == '\'') && isDigit(next):
			size += 1 + decimalSize(text[size+1:])
		default:
			return size
		}
	}
}

// decimalSize measures digits with a point and an exponent. Since 2d+3x is a sum
// to every other reader, D marks an exponent only at the end of a word, and with
// a sign only after a point.
func decimalSize(text string) int {
	size := skipDigits(text, 0)
	hasPoint := byteAt(text, size) == '.'
	if hasPoint {
		size = skipDigits(text, size+1)
	}
	marker, digits := byteAt(text, size)|0x20, size+1
	if marker != 'e' && marker != 'd' {
		return size
	}
	signed := byteAt(text, digits) == '+' || byteAt(text, digits) == '-'
	if signed {
		digits++
	}
	end := skipDigits(text, digits)
	if end == digits || marker == 'd' && (signed && !hasPoint || nameSize(text[end:min(end+1, len(text))]) > 0) {
		return size
	}
	return end
}

// nameSize measures a name. Between brackets, as in x[-1, a+b], a name may also
// hold signs, relations, colons and a space after a comma.
func nameSize(text string) int {
	size := 0
	for size < len(text) {
		c := text[size]
		switch {
		case isAlphanumeric(c) || c == '_':
			size++
		case c >= utf8.RuneSelf:
			r, n := utf8.DecodeRuneInString(text[size:])
			if isOperator(r) {
				return size
			}
			size += n
		case c == '(' || c == '[' && size > 0:
			group := groupSize(text[size:])
			if group == 0 && c == '[' {
				return size
			}
			size += max(group, 1)
		case c == '!' && byteAt(text, size+1) == '=':
			return size
		case strings.IndexByte(nameMarks, c) >= 0:
			size++
		default:
			return size
		}
	}
	return size
}

// nameMarks are the characters of ASCII that a name may hold beside letters and
// digits.
const nameMarks = "!\"#$%&()/,.;?@_`'{}|~"

// isOperator reports whether r is a sign from typeset mathematics. Taken as part
// of a name, it would silently change the model.
func isOperator(r rune) bool {
	return strings.ContainsRune("≤≥⩽⩾≦≧≠‐‑‒–—―±×÷·⋅∗²³∞＋－＝＜＞", r)
}

// opensName reports whether text starts with a parenthesis that is part of a name,
// as in (p,q)_1, rather than one round a sum or a column.
func opensName(text string) bool {
	size := groupSize(text)
	return size > 0 && !strings.ContainsAny(text[:size], "+-<>=") &&
		(strings.Contains(text[:size], ",") || nameSize(text[size:]) > 0)
}

// groupSize measures from a bracket to its match, or returns 0 if there is none
// nearby.
func groupSize(text string) int {
	const maxSize = 255
	depth := 0
	for at := range min(len(text), maxSize) {
		switch c := text[at]; c {
		case '(', '[':
			depth++
		case ')', ']':
			if depth--; depth == 0 {
				return at + 1
			}
		case '*', '^', '\\':
			return 0
		default:
			if c < ' ' || c == ' ' && text[at-1] != ',' {
				return 0
			}
		}
	}
	return 0
}

// looseLabelSize measures a word that is followed by a colon, or returns 0. At
// the start of a line a row may so have a name that a column may not: 1a, c-2.
// If a blank follows the colon, the word may hold anything: a=b, x:1, 7[0].
func looseLabelSize(text string) int {
	word := text[:wordSize(text)]
	if label := strings.TrimRight(word, ":"); label != word || byteAt(text, skipSpaces(text, len(word))) == ':' {
		return len(label)
	}
	if at := strings.IndexAny(word, ":<>=(["); at >= 0 && word[at] == ':' {
		return at
	}
	return 0
}

// wordSize measures up to a blank or a comment.
func wordSize(text string) int {
	size := 0
	for size < len(text) && text[size] > ' ' && text[size] != '\\' {
		size++
	}
	return size
}

func skipSpaces(text string, at int) int {
	for at < len(text) && (text[at] == ' ' || text[at] == '\t') {
		at++
	}
	return at
}

func skipDigits(text string, at int) int {
	for at < len(text) && isDigit(text[at]) {
		at++
	}
	return at
}

func isDigit(c byte) bool { return c-'0' <= 9 }

func isAlphanumeric(c byte) bool { return (c|0x20)-'a' < 26 || isDigit(c) }

// byteAt returns text[at], or 0 past the end.
func byteAt(text string, at int) byte {
	if at < len(text) {
		return text[at]
	}
	return 0
}
