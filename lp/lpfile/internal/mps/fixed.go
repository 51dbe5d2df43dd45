package mps

import (
	"strings"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// The fixed layout has a code in columns 2–3, names in 5–12, 15–22 and 40–47,
// and a number after each of the last two. Cards were numbered from column 73.
const (
	nameWidth = 8
	dataWidth = 61
	cardWidth = 72
)

// splitFixed replaces the fields of c by those that the fixed layout gives,
// without the blank ones, and reports whether the line keeps to that layout.
// Numbers may run over their twelve columns. A $ or * in place of the second or third
// name starts a comment, unless isName knows the field.
func (c *card) splitFixed(isName func(intern.Word) bool) bool {
	line := c.text
	if len(line) > cardWidth && strings.TrimSpace(line[dataWidth:cardWidth]) == "" {
		line = line[:cardWidth]
	}
	// Editors count columns in characters, and most programs in bytes.
	for _, countRunes := range [...]bool{true, false} {
		r := ruler{rest: line, countRunes: countRunes, fields: c.room[:0]}
		if r.measure(isName) {
			c.fields = r.fields
			return len(c.fields) > 0
		}
	}
	return false
}

// A ruler measures fields off a line.
type ruler struct {
	rest       string
	countRunes bool
	fields     []intern.Word
	misfit     bool
}

func (r *ruler) measure(isName func(intern.Word) bool) bool {
	r.gap(1)
	r.keep(r.take(2))
	r.gap(1)
	r.keep(r.take(nameWidth))
	r.gap(2)
	for range 2 {
		fits := !r.misfit
		name := r.take(nameWidth)
		if opensComment(name) && !isName(intern.Of(name)) {
			return fits
		}
		r.keep(name)
		r.gap(1)
		value, rest, _ := strings.Cut(strings.TrimLeft(r.rest, " "), " ")
		if opensComment(value) {
			return !r.misfit
		}
		r.keep(value)
		r.rest = strings.TrimLeft(rest, " ")
	}
	return !r.misfit && (r.rest == "" || opensComment(r.rest))
}

func (r *ruler) keep(field string) {
	if field != "" {
		r.fields = append(r.fields, intern.Of(field))
	}
}

func (r *ruler) take(width int) string {
	size := min(width, len(r.rest))
	if r.countRunes {
		for size = 0; width > 0 && size < len(r.rest); width-- {
			_, n := utf8.DecodeRuneInString(r.rest[size:])
			size += n
		}
	}
	field := r.rest[:size]
	r.rest = r.rest[size:]
	r.misfit = r.misfit || !utf8.ValidString(field) || strings.ContainsFunc(field, func(c rune) bool { return c < ' ' })
	return strings.Trim(field, " ")
}

func (r *ruler) gap(width int) {
	if r.take(width) != "" {
		r.misfit = true
	}
}

// nameIsBlank reports whether the line leaves out the first name.
func (c *card) nameIsBlank() bool { return strings.HasPrefix(c.text, "            ") }
