package console

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isUnsafe reports whether a terminal might obey r instead of showing it: as a
// command, a line break or a change in the direction of writing.
func isUnsafe(r rune) bool {
	if r < utf8.RuneSelf {
		return unicode.IsControl(r)
	}
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Escape returns text as one line that a terminal shows as it is. Control and
// direction-changing characters become \u001b and the like, which in a JSON string
// mean the same. A byte that is no UTF-8 becomes \x9b.
func Escape(text string) string { return escape(text, "") }

// EscapeLines is [Escape] for text that is laid out with line ends and tabs.
func EscapeLines(text string) string { return escape(text, "\n\t") }

func escape(text, kept string) string {
	var safe strings.Builder
	copied := 0
	for k := 0; k < len(text); {
		r, size := utf8.DecodeRuneInString(text[k:])
		if r == utf8.RuneError && size == 1 {
			fmt.Fprintf(&safe, `%s\x%02x`, text[copied:k], text[k])
			copied = k + size
		} else if isUnsafe(r) && !strings.ContainsRune(kept, r) {
			fmt.Fprintf(&safe, `%s\u%04x`, text[copied:k], r)
			copied = k + size
		}
		k += size
	}
	return safe.String() + text[copied:]
}

// Guard returns w or, if that is a terminal, a writer that escapes what goes to it.
// Each write must hold whole characters.
func Guard(w io.Writer) io.Writer {
	if IsTerminal(w) {
		return guard{w}
	}
	return w
}

type guard struct{ terminal io.Writer }

func (g guard) Write(text []byte) (int, error) {
	if _, err := io.WriteString(g.terminal, EscapeLines(string(text))); err != nil {
		return 0, err
	}
	return len(text), nil
}
