package draft

import (
	"bufio"
	"cmp"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/text"
	"github.com/orbitlp/orbitlp/rat"
)

// A Dialect says what a format can hold in a way that all its readers share.
type Dialect struct {
	Name     string
	Names    names.Rule
	HasRange func(lp.Bounds) bool // can one row have these two different sides?
	// Algebraic formats have no constant, and need a column.
	Algebraic bool
}

// A Sheet is a problem made ready for writing: an equivalent one that a dialect
// can hold, and the notes that lead back from it.
type Sheet struct {
	Report
	Name      string
	Sense     lp.Sense
	Constant  *big.Rat
	Objective string // the name of its row
	Columns   []lp.Column
	Rows      []SheetRow
	Notes     []string
	Matrix    *lp.Matrix // lacks any added rows and columns

	dialect   Dialect
	spellings map[*big.Rat]string
	values    []string // the spellings of Matrix.Values
	err       error
}

// A SheetRow has the entries of a row of the matrix.
type SheetRow struct {
	lp.Row
	Source int // the row of the matrix, or -1 for none
}

// NewSheet prepares a valid problem for a dialect.
func NewSheet(p *lp.Problem, dialect Dialect) (*Sheet, error) {
	s := &Sheet{
		Sense: p.Sense, Constant: p.Constant, Matrix: &p.Matrix,
		dialect: dialect, spellings: map[*big.Rat]string{},
	}
	s.nameModel(p.Name)
	s.layOutColumns(p)
	s.layOutRows(p)
	for _, x := range p.Matrix.Values() {
		s.values = append(s.values, s.spell(x))
	}
	s.Spell(s.Constant)
	for _, c := range s.Columns {
		s.Spell(c.Cost)
		s.spellBounds(c.Bounds)
	}
	for _, r := range s.Rows {
		s.spellBounds(r.Bounds)
	}
	return s, s.err
}

// nameModel puts the model's name on one line.
func (s *Sheet) nameModel(name string) {
	const maxBytes = 255
	s.Name = strings.ToValidUTF8(name[:min(len(name), maxBytes)], "")
	s.Name = strings.TrimSpace(strings.Map(func(r rune) rune {
		if text.IsAltered(r) {
			return ' '
		}
		return r
	}, s.Name))
	if s.Name != name {
		s.Warnf("the model's name %s is written as %s", Quoted(name), Quoted(s.Name))
	}
}

func (s *Sheet) layOutColumns(p *lp.Problem) {
	s.Columns = append(make([]lp.Column, 0, len(p.Columns)+1), p.Columns...)
	fitted, namer := s.fitNames(names.OfColumns(p), "column", "x", columnNamed)
	for j, name := range fitted {
		s.Columns[j].Name = name
	}
	if s.dialect.Algebraic && (p.Constant.Sign() != 0 || len(p.Columns) == 0) {
		one := lp.Column{Name: namer.Fresh("constant"), Cost: p.Constant, Bounds: lp.Exactly(1)}
		s.Columns, s.Constant = append(s.Columns, one), new(big.Rat)
		s.note(one.Name, standsForOne, "1")
	}
}

func (s *Sheet) layOutRows(p *lp.Problem) {
	fitted, namer := s.fitNames(names.OfRows(p), "row", "r", rowNamed)
	s.Objective = namer.Fresh("obj")
	s.Rows = make([]SheetRow, 0, len(p.Rows))
	for i, row := range p.Rows {
		row.Name = fitted[i]
		if row.Lower == nil || row.Upper == nil || rat.Equal(row.Lower, row.Upper) || s.dialect.HasRange(row.Bounds) {
			s.Rows = append(s.Rows, SheetRow{row, i})
			continue
		}
		upper := lp.Row{Name: namer.Fresh(s.dialect.Names.Similar(row.Name+"_upper", "r")), Bounds: lp.AtMost(row.Upper)}
		row.Upper = nil
		s.Rows = append(s.Rows, SheetRow{row, i}, SheetRow{upper, i})
		s.note(upper.Name, upperSideOf, row.Name)
	}
	// GLPK and QSopt_ex refuse a file without a constraint.
	if !slices.ContainsFunc(p.Rows, func(r lp.Row) bool { return r.Bounds != lp.Bounds{} }) {
		empty := lp.Row{Name: namer.Fresh("none"), Bounds: lp.AtLeast(0)}
		s.Rows = append(s.Rows, SheetRow{empty, -1})
		s.note(empty.Name, placeholder, "row")
	}
}

// fitNames replaces the names that are repeated or that the dialect cannot hold,
// with a warning and a note for each.
func (s *Sheet) fitNames(given []string, kind, prefix, verb string) ([]string, *names.Namer) {
	fitted, namer := s.dialect.Names.Fit(given, prefix)
	replaced := map[string]bool{}
	for k, old := range given {
		fresh := fitted[k]
		if fresh == old {
			continue
		}
		if old != "" && (replaced[old] || s.dialect.Names.Holds(old)) {
			s.Warnf("a second %s is named %s; it is written as %s", kind, Quoted(old), Quoted(fresh))
			continue
		}
		replaced[old] = true
		s.Warnf("%s %s is written as %s, a name that every reader of %s files can hold", kind, Quoted(old), Quoted(fresh), s.dialect.Name)
		if restorable(old) {
			s.note(fresh, verb, quoteName(old))
		}
	}
	return fitted, namer
}

func (s *Sheet) note(subject, verb, object string) {
	s.Notes = append(s.Notes, note{subject: subject, verb: verb, object: object}.String())
}

// Row returns the entries of a row.
func (s *Sheet) Row(r SheetRow) []lp.Entry {
	if r.Source < 0 {
		return nil
	}
	return s.Matrix.Row(r.Source)
}

// Coefficient spells the value of an entry.
func (s *Sheet) Coefficient(e lp.Entry) string { return s.values[e.Value] }

// Spell writes a number exactly.
func (s *Sheet) Spell(x *big.Rat) string {
	spelling, ok := s.spellings[x]
	if !ok {
		spelling = s.spell(x)
		s.spellings[x] = spelling
	}
	return spelling
}

func (s *Sheet) spellBounds(b lp.Bounds) {
	for _, x := range [...]*big.Rat{b.Lower, b.Upper} {
		if x != nil {
			s.Spell(x)
		}
	}
}

func (s *Sheet) spell(x *big.Rat) string {
	spelling, err := Spell(x)
	s.err = cmp.Or(s.err, err)
	return spelling
}

// A Printer writes strings. The first error is kept for Flush.
type Printer struct{ *bufio.Writer }

// NewPrinter returns a printer that writes to w.
func NewPrinter(w io.Writer) Printer { return Printer{bufio.NewWriterSize(w, 1<<15)} }

// Print writes the pieces one after another.
func (p Printer) Print(pieces ...string) {
	for _, piece := range pieces {
		_, _ = p.WriteString(piece) // Flush reports any error
	}
}
