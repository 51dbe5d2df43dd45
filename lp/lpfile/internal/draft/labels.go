package draft

import (
	"strconv"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
)

// A Repeat is a row whose label an earlier row has, and the line of that label.
type Repeat struct {
	Row, Line int
}

// NameRows gives every row a name of its own. A row without a label gets the
// prefix and its position, from 1. A repeat gets a number after its label, and a
// warning.
func (d *Draft) NameRows(prefix string, repeats []Repeat) {
	var namer *names.Namer
	fresh := func(base string) string {
		if namer == nil {
			namer = names.NewNamer(len(d.Rows))
			for _, row := range d.Rows {
				namer.Take(row.Name)
			}
		}
		return namer.Fresh(base)
	}
	for i := range d.Rows {
		if d.Rows[i].Name == "" {
			d.Rows[i].Name = fresh(prefix + strconv.Itoa(i+1))
		}
	}
	for _, r := range repeats {
		label := d.Rows[r.Row].Name
		d.Rows[r.Row].Name, d.Line = fresh(label), r.Line
		d.Warnf("a second row is named %s; it is read as %s", Quoted(label), Quoted(d.Rows[r.Row].Name))
	}
}
