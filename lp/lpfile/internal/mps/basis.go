package mps

import (
	"slices"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// ReadBasis reads a basis of a valid problem. The file lists how it differs from
// the basis of all rows, with every column at its lower bound.
func ReadBasis(text string, p *lp.Problem) (*lp.Basis, error) {
	columns := newDirectory("column", len(p.Columns), func(j int) string { return p.Columns[j].Name })
	rows := newDirectory("row", len(p.Rows), func(i int) string { return p.Rows[i].Name })
	// The free layout would take "UL X 1" for column X, with a value after it.
	fixedFirst := columns.hasSpaces || rows.hasSpaces
	return eitherLayout(fixedFirst, func(fixed bool) (*lp.Basis, error) {
		r := basisReader{columns: columns, rows: rows, fixed: fixed, listed: make([]bool, len(p.Columns))}
		r.basis.Columns = make([]lp.Position, len(p.Columns))
		r.basis.Rows = slices.Repeat([]lp.Position{lp.Basic}, len(p.Rows))
		if err := r.scan(slices.Values([]string{text}), &r.Line, r.readCard); err != nil {
			return nil, err
		}
		if !r.ended {
			return nil, r.Errorf("ENDATA is missing: the file may have been cut short")
		}
		return &lp.Basis{Columns: r.basis.Columns, Rows: r.basis.Rows}, nil
	})
}

type basisReader struct {
	draft.Report
	card
	columns, rows *directory
	fixed, ended  bool
	basis         lp.Basis
	listed        []bool // by column
}

func (r *basisReader) readCard() error {
	code := strings.ToUpper(r.fields[0].Text)
	switch code {
	case "NAME":
		return nil
	case "ENDATA":
		r.ended = true
		return nil
	case "XU", "XL", "UL", "LL", "BS":
	default:
		if code[0] == '*' || code[0] == '$' || r.ended {
			return nil
		}
		return r.Errorf("expected a line of a basis, with XU, XL, UL or LL, found %s", r.quoteLine())
	}
	if r.ended {
		return r.Errorf("the basis goes on after ENDATA")
	}
	if r.fixed && !r.splitFixed(func(intern.Word) bool { return true }) {
		return r.Errorf("the line does not keep to the columns of the fixed layout, as those before it do")
	}
	return r.readPosition(code, r.fields[1:])
}

// readPosition reads the names after a code. Clp follows them with values, and
// fills the place of a row with _dummy_.
func (r *basisReader) readPosition(code string, names []intern.Word) error {
	exchange := code[0] == 'X'
	if len(names) == 0 || exchange && len(names) == 1 {
		return r.Errorf("a name is missing in %s", r.quoteLine())
	}
	j, err := r.columns.find(names[0].Text, &r.Report)
	if err != nil {
		return err
	}
	if r.listed[j] {
		return r.Errorf("column %s is listed twice", draft.Quoted(names[0].Text))
	}
	r.listed[j] = true
	if !exchange {
		// BS is Clp's code for a free column that is outside the basis.
		r.basis.Columns[j] = sideOf(code[0])
		return nil
	}
	i, err := r.rows.find(names[1].Text, &r.Report)
	if err != nil {
		return err
	}
	if r.basis.Rows[i] != lp.Basic {
		return r.Errorf("row %s is listed twice", draft.Quoted(names[1].Text))
	}
	r.basis.Columns[j], r.basis.Rows[i] = lp.Basic, sideOf(code[1])
	return nil
}

func sideOf(letter byte) lp.Position {
	if letter == 'U' {
		return lp.AtUpper
	}
	return lp.AtLower
}

// A directory finds rows or columns by name. Failing that, it tries the names as
// Clp has them, without spaces, and as our writers replace them.
type directory struct {
	kind           string
	names, aliases map[string]int // to a position, or ambiguous
	hasSpaces      bool
}

const ambiguous = -1

func newDirectory(kind string, count int, nameOf func(int) string) *directory {
	d := &directory{kind: kind, names: make(map[string]int, count)}
	for k := range count {
		enter(d.names, nameOf(k), k)
		d.hasSpaces = d.hasSpaces || strings.Contains(nameOf(k), " ")
	}
	return d
}

func enter(positions map[string]int, name string, k int) {
	if other, taken := positions[name]; taken && other != k {
		k = ambiguous
	}
	positions[name] = k
}

func (d *directory) find(name string, report *draft.Report) (int, error) {
	k, found := d.names[name]
	if !found {
		k, found = d.findAlias(name)
	}
	switch {
	case !found:
		return 0, report.Errorf("unknown %s %s", d.kind, draft.Quoted(name))
	case k == ambiguous:
		return 0, report.Errorf("%s could be more than one %s", draft.Quoted(name), d.kind)
	}
	return k, nil
}

func (d *directory) findAlias(alias string) (int, bool) {
	if d.aliases == nil {
		d.aliases = map[string]int{}
		for name, k := range d.names {
			enter(d.aliases, strings.ReplaceAll(name, " ", ""), k)
			enter(d.aliases, draft.StandIn(name), k)
		}
	}
	k, found := d.aliases[alias]
	return k, found
}
