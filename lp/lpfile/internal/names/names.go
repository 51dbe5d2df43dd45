// Package names fits the names of rows and columns to what a format can hold.
package names

import (
	"strconv"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
)

// OfColumns returns the names of the columns of p.
func OfColumns(p *lp.Problem) []string {
	list := make([]string, len(p.Columns))
	for j := range list {
		list[j] = p.Columns[j].Name
	}
	return list
}

// OfRows returns the names of the rows of p.
func OfRows(p *lp.Problem) []string {
	list := make([]string, len(p.Rows))
	for i := range list {
		list[i] = p.Rows[i].Name
	}
	return list
}

// A Rule says which names a format can hold, and what stands in for the others.
// A name that it holds must still be held with "_2" after it.
type Rule struct {
	Holds   func(name string) bool
	StandIn func(name string) string // a similar name, or "" if there is none
}

// Similar returns a name like the given one that the format holds, or else the
// fallback.
func (r Rule) Similar(name, fallback string) string {
	plain := r.StandIn(name)
	for _, candidate := range [...]string{plain, "_" + plain} {
		if plain != "" && r.Holds(candidate) {
			return candidate
		}
	}
	return fallback
}

// Fit returns distinct names that the format holds, and a namer that knows them.
// Only a name that is unfit, or repeats an earlier one, is changed. Where nothing
// similar will do, the k-th name becomes the prefix followed by k, from 1.
func (r Rule) Fit(given []string, prefix string) (fitted []string, namer *Namer) {
	fitted, namer = make([]string, len(given)), NewNamer(len(given))
	for k, name := range given {
		if namer.Take(name) && r.Holds(name) {
			fitted[k] = name
		}
	}
	for k, name := range given {
		if fitted[k] == "" {
			fitted[k] = namer.Fresh(r.Similar(name, prefix+strconv.Itoa(k+1)))
		}
	}
	return fitted, namer
}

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

// Plain returns a name of ASCII letters, digits and a few marks that looks
// like the given one, or "" if too little of it would be left.
func Plain(name string) string {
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
