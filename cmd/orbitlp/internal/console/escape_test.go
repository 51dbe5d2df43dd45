package console

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "",
		"größe ≤ 量 שלום \ufffd":    "größe ≤ 量 שלום \ufffd",
		"\x1b[2Jx\a":               `\u001b[2Jx\u0007`,
		"a\rb\nc\td\x7f":           `a\u000db\u000ac\u0009d\u007f`,
		"\u009b\u202eab\u2066":     `\u009b\u202eab\u2066`,
		"\u061c\u200f\u2028\u2029": `\u061c\u200f\u2028\u2029`,
		"a\x9bé\xe2\x80":           `a\x9bé\xe2\x80`,
	} {
		assert.Equal(t, want, Escape(text))
	}
	assert.Equal(t, "a\\u000d\n\tb", EscapeLines("a\r\n\tb"))
}

func TestMessagesAreEscaped(t *testing.T) {
	var text strings.Builder
	c := New(&text)
	c.Printf("%s", "a\nb")
	c.PrintLines("c\n\x1b")
	assert.Equal(t, "a\\u000ab\nc\n\\u001b\n", text.String())
}
