package draft

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Namer hands out names that are not yet taken.
type Namer struct {
	taken map[string]bool
	last  map[string]int // the last number put after a name
}

// NewNamer returns a namer with room for about n names.
func NewNamer(n int) *Namer { return &Namer{make(map[string]bool, n), map[string]int{}} }

// Take takes the name, and reports whether it was free.
func (n *Namer) Take(name string) bool {
	before := len(n.taken)
	n.taken[name] = true
	return len(n.taken) > before
}

// Fresh takes base or, failing that, base_2, base_3, …
func (n *Namer) Fresh(base string) string {
	name := base
	for !n.Take(name) {
		n.last[base] = max(n.last[base], 1) + 1
		name = base + "_" + strconv.Itoa(n.last[base])
	}
	return name
}

// restorable reports whether a note can carry the name. Clp cannot skip a much
// longer comment.
func restorable(name string) bool {
	const maxQuotedBytes = 700
	return name != "" && utf8.ValidString(name) && len(quoteName(name)) <= maxQuotedBytes
}

// quoteName returns the name as a Go string that is one word, and that no reader
// takes for typography.
func quoteName(name string) string {
	return strings.ReplaceAll(strings.ReplaceAll(strconv.Quote(name), " ", `\x20`), "−", `\u2212`)
}

// StandIn returns a name of ASCII letters, digits and a few marks that looks
// like the given one, or "" if too little of it would be left.
func StandIn(name string) string {
	const maxBytes = 60
	kept := 0
	plain := strings.Map(func(r rune) rune {
		switch {
		case r == '[':
			return '('
		case r == ']':
			return ')'
		case 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9':
			kept++
			return r
		case strings.ContainsRune("(),.", r):
			return r
		}
		return '_'
	}, name)
	if kept == 0 {
		return ""
	}
	return plain[:min(len(plain), maxBytes)]
}
