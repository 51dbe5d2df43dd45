package report

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry"
)

// GroupJSON returns what symmetry --json prints. An orbit lists each of its
// columns once, by its plain name. What a signed group adds to that is apart:
// the columns that equal minus the first of their orbit at every fixed point, and
// those that are zero there.
func GroupJSON(p *lp.Problem, g *symmetry.Group) []byte {
	orbits := make([][]string, len(g.Orbits))
	var negated, zero []string
	for k, orbit := range g.Orbits {
		for _, member := range orbit.Members {
			name := p.Columns[member.Column].Name
			orbits[k] = append(orbits[k], name)
			if orbit.Zero {
				zero = append(zero, name)
			} else if member.Negated {
				negated = append(negated, name)
			}
		}
	}
	var b bytes.Buffer
	fmt.Fprintf(&b, "{\n  \"order\": \"%v\",\n  \"complete\": %t", g.Order, !g.Partial)
	writeList(&b, "orbits", orbits)
	if len(negated)+len(zero) > 0 {
		writeList(&b, "negated", negated)
		writeList(&b, "zero", zero)
	}
	writeList(&b, "generators", cycles(p, g.Generators))
	return append(b.Bytes(), "\n}\n"...)
}

// CheckedJSON returns what symmetry --check --json prints.
func CheckedJSON(p *lp.Problem, generators []symmetry.Permutation) []byte {
	b := bytes.NewBufferString("{\n  \"verified\": true")
	writeList(b, "generators", cycles(p, generators))
	return append(b.Bytes(), "\n}\n"...)
}

func cycles(p *lp.Problem, generators []symmetry.Permutation) []string {
	texts := make([]string, len(generators))
	for k, g := range generators {
		texts[k] = g.Format(p)
	}
	return texts
}

// writeList adds a key to an open object, with one of its items a line.
func writeList[T string | []string](b *bytes.Buffer, key string, items []T) {
	encoder := json.NewEncoder(b)
	encoder.SetEscapeHTML(false)
	fmt.Fprintf(b, ",\n  %q: [", key)
	for k, item := range items {
		if k > 0 {
			b.WriteByte(',')
		}
		b.WriteString("\n    ")
		_ = encoder.Encode(item) // strings into memory cannot fail
		b.Truncate(b.Len() - 1)  // the encoder's line end
	}
	if len(items) > 0 {
		b.WriteString("\n  ")
	}
	b.WriteByte(']')
}
