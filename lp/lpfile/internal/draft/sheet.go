package draft

import (
	"cmp"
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
	Name        string
	Names       names.Rule
	HasRange    func(lp.Bounds) bool // can one row have these two different sides?
	NoConstant  bool                 // the objective cannot have one
	NeedsColumn bool                 // a file must have one
}

// A Sheet is a problem made ready for writing: an equivalent one that a dialect
// can hold, and the notes that lead back from it.
type Sheet struct {
	Report
	Name                  string
	Sense                 lp.Sense
	Constant              *big.Rat
	Objective             string // the name of its row
	Columns               []lp.Column
	Rows                  []SheetRow
	Notes                 Notes
	ColumnNames, RowNames *names.Namer // for any further ones
	Matrix                *lp.Matrix   // lacks any added rows and columns

	dialect   Dialect
	spellings map[*big.Rat]string
	values    []string // the spellings of Matrix.Values
	fraction  string   // the first spelling that is one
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
	s.ColumnNames = namer
	for j, name := range fitted {
		s.Columns[j].Name = name
	}
	if s.dialect.NoConstant && p.Constant.Sign() != 0 || s.dialect.NeedsColumn && len(p.Columns) == 0 {
		one := lp.Column{Name: namer.Fresh("constant"), Cost: new(big.Rat), Bounds: lp.Exactly(1)}
		if s.dialect.NoConstant {
			one.Cost, s.Constant = s.Constant, one.Cost
		}
		s.Columns = append(s.Columns, one)
		s.Notes.add(one.Name, standsForOne, "1")
	}
}

func (s *Sheet) layOutRows(p *lp.Problem) {
	fitted, namer := s.fitNames(names.OfRows(p), "row", "r", rowNamed)
	s.RowNames, s.Objective = namer, namer.Fresh("obj")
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
		s.Notes.UpperSide(upper.Name, row.Name)
	}
	// GLPK and QSopt_ex refuse a file without a constraint.
	if !slices.ContainsFunc(p.Rows, func(r lp.Row) bool { return r.Bounds != lp.Bounds{} }) {
		empty := lp.Row{Name: namer.Fresh("none"), Bounds: lp.AtLeast(0)}
		s.Rows = append(s.Rows, SheetRow{empty, -1})
		s.Notes.Placeholder(empty.Name)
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
		s.Notes.name(fresh, verb, old)
	}
	return fitted, namer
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
	if s.fraction == "" && strings.Contains(spelling, "/") {
		s.fraction = spelling
	}
	return spelling
}

// SpellInFull writes a number exactly, and without an exponent.
func (s *Sheet) SpellInFull(x *big.Rat) string {
	spelling := rat.Format(x)
	s.err = cmp.Or(s.err, CheckReadable(spelling))
	return spelling
}

// Err returns the first error about a number that could not be spelt.
func (s *Sheet) Err() error { return s.err }

// WarnOfFractions warns, once, if any number so far was spelt as a fraction.
func (s *Sheet) WarnOfFractions() {
	if s.fraction != "" {
		s.Warnf("the file holds fractions such as %s, which Clp misreads and most other programs refuse; --to lpsolve writes none",
			Quoted(s.fraction))
	}
}

// Listed returns how many columns the objective must list, with cost 0 if need
// be. Readers number columns as they meet them, so the rest must have no cost
// and turn up in the rows in order.
func (s *Sheet) Listed() int {
	_, inMatrix := s.Matrix.Dims()
	if len(s.Columns) > inMatrix {
		return len(s.Columns)
	}
	n, nextRow := len(s.Columns), int32(len(s.Rows))
	for ; n > 1 && s.Columns[n-1].Cost.Sign() == 0; n-- {
		entries := s.Matrix.Column(n - 1)
		if len(entries) == 0 || entries[0].Index > nextRow {
			break
		}
		nextRow = entries[0].Index
	}
	return n
}
