package lpsolve

import (
	"bytes"
	"cmp"
	"io"
	"math/big"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
	"github.com/orbitlp/orbitlp/rat"
)

// Write writes a valid problem. lp_solve reads no fractions, so a row or a bound
// that has one is multiplied out, and an objective that has one becomes a row.
func Write(out io.Writer, p *lp.Problem) (*draft.Report, error) {
	sheet, err := draft.NewSheet(p, draft.Dialect{
		Name: "lp_solve", Names: names.Rule{Holds: holds, StandIn: standIn},
		HasRange: func(b lp.Bounds) bool { return !b.Crossed() }, NeedsColumn: true,
	})
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer // scaling may yet make a number that is too long
	w := writer{Sheet: sheet, Printer: draft.NewPrinter(&text)}
	if w.Name != "" {
		w.Print("// Problem name: ", w.Name, "\n")
	}
	w.writeObjective()
	w.writeRows()
	w.writeBounds()
	w.writeIntegers()
	for k, note := range w.Notes {
		if k == 0 {
			w.Print("\n")
		}
		w.Print("// ", note, "\n")
	}
	if err := cmp.Or(w.Err(), w.Flush()); err != nil {
		return nil, err
	}
	_, err = text.WriteTo(out)
	return &sheet.Report, err
}

// holds reports whether lp_solve takes the word for a name, wherever it stands.
func holds(word string) bool {
	const maxBytes = 150 // lp_solve puts names into messages of 256 bytes
	if word == "" || len(word) > maxBytes || !isLetter(word[0]) {
		return false
	}
	for at, c := range []byte(word) {
		if !isLetter(c) && !isDigit(word, at) && (strings.IndexByte(nameMarks, c) < 0 || c == '/') {
			return false
		}
	}
	_, isSense := senseOf(word)
	stem := word // lp_solve ends the word inf at a digit or a point
	if at := strings.IndexAny(word, "0123456789."); at >= 0 {
		stem = word[:at]
	}
	isSet := strings.EqualFold(stem, "sos") && strings.Trim(word[len(stem):], "12") == ""
	return !isSense && !isSet && !isInfinity(stem) && declarationOf(word) == noDeclaration && !strings.EqualFold(word, "nan")
}

func standIn(name string) string {
	plain := strings.NewReplacer("(", "[", ")", "]", ",", "_").Replace(names.Plain(name))
	if plain != "" && !holds(plain) {
		return "n_" + plain
	}
	return plain
}

type writer struct {
	*draft.Sheet
	draft.Printer
}

// A product is a coefficient times a column.
type product struct {
	coefficient *big.Rat
	column      string
}

func (w *writer) writeObjective() {
	numbers := []*big.Rat{w.Constant}
	for _, c := range w.Columns {
		numbers = append(numbers, c.Cost)
	}
	w.Put(w.Sense.String()[:3], ":")
	if decimalScale(numbers...) != nil {
		w.writeObjectiveAsRow()
		return
	}
	for j, c := range w.Columns[:w.Listed()] {
		w.PutTerm(j == 0, w.Spell(c.Cost), c.Name)
	}
	if sign := w.Constant.Sign(); sign > 0 {
		w.Put(" + ", w.Spell(w.Constant))
	} else if sign < 0 {
		w.Put(" - ", w.Spell(w.Constant)[1:])
	}
	w.endStatement()
	w.Print("\n")
}

// writeObjectiveAsRow optimises a new free column z, with the row c·x − z = −c₀.
func (w *writer) writeObjectiveAsRow() {
	z := lp.Column{Name: w.ColumnNames.Fresh("objective")}
	var products []product
	for j, c := range w.Columns {
		w.PutTerm(j == 0, "0", c.Name) // to keep the order of the columns
		if c.Cost.Sign() != 0 {
			products = append(products, product{c.Cost, c.Name})
		}
	}
	w.PutTerm(false, "1", z.Name)
	w.endStatement()
	w.Print("\n")
	w.writeRow(lp.Row{Name: w.Objective, Bounds: lp.Exactly(new(big.Rat).Neg(w.Constant))}, append(products, product{rat.Int(-1), z.Name}))
	w.Columns = append(w.Columns, z)
	w.Notes.Objective(z.Name, w.Objective)
}

func (w *writer) endStatement() {
	w.Print(";")
	w.EndLine()
}

func (w *writer) writeRows() {
	var products []product
	for _, row := range w.Rows {
		products = products[:0]
		for _, e := range w.Row(row) {
			products = append(products, product{w.Matrix.Values()[e.Value], w.Columns[e.Index].Name})
		}
		if len(products) == 0 {
			products = append(products, product{new(big.Rat), w.Columns[0].Name})
		}
		w.writeRow(row.Row, products)
	}
}

func (w *writer) writeRow(row lp.Row, products []product) {
	w.Put(row.Name, ":")
	if scale := w.writeRelation(row.Bounds, products); scale != nil {
		w.Notes.Scaled(row.Name, scale)
	}
}

// writeRelation writes a sum with its sides, all times the scale that it returns.
// That is nil if none is needed.
func (w *writer) writeRelation(b lp.Bounds, products []product) (scale *big.Rat) {
	numbers := []*big.Rat{b.Lower, b.Upper}
	for _, t := range products {
		numbers = append(numbers, t.coefficient)
	}
	if scale = decimalScale(numbers...); scale != nil {
		b = draft.ScaleBounds(b, scale)
	}
	equation := b.Lower != nil && rat.Equal(b.Lower, b.Upper)
	if b.Lower != nil && b.Upper != nil && !equation {
		w.Put(" ", w.side(b.Lower), " <=")
	}
	for k, t := range products {
		if scale != nil {
			t.coefficient = new(big.Rat).Mul(t.coefficient, scale)
		}
		w.PutTerm(k == 0, w.Spell(t.coefficient), t.column)
	}
	switch {
	case equation:
		w.Put(" = ", w.side(b.Lower))
	case b.Upper != nil:
		w.Put(" <= ", w.side(b.Upper))
	case b.Lower != nil:
		w.Put(" >= ", w.side(b.Lower))
	default:
		w.Put(" >= -1e30")
	}
	w.endStatement()
	return scale
}

// side spells a finite side. A huge one gets all its digits, by which our reader
// tells it from infinity.
func (w *writer) side(x *big.Rat) string {
	spelling := w.Spell(x)
	if !draft.Reaches(x, infiniteExponent) {
		return spelling
	}
	w.Warnf("lp_solve will take %s for infinite", draft.Quoted(spelling))
	return w.SpellInFull(x)
}

func (w *writer) writeBounds() {
	gap := "\n"
	for _, c := range w.Columns {
		if c.Lower != nil && c.Lower.Sign() == 0 && c.Upper == nil {
			continue
		}
		w.Print(gap)
		gap = ""
		alone := []product{{rat.Int(1), c.Name}}
		switch {
		case c.Lower == nil:
			w.writeRelation(lp.Bounds{}, alone)
			if c.Upper != nil {
				w.writeRelation(c.Bounds, alone)
			}
		case c.Crossed(): // which lp_solve refuses
			w.writeRelation(lp.AtLeast(c.Lower), alone)
			upper := lp.Row{Name: w.RowNames.Fresh(standIn(c.Name + "_upper")), Bounds: lp.AtMost(c.Upper)}
			w.writeRow(upper, alone)
			w.Notes.Bound(upper.Name, c.Name)
		default:
			w.writeRelation(c.Bounds, alone)
		}
	}
}

func (w *writer) writeIntegers() {
	before := "\nint "
	for _, c := range w.Columns {
		if c.Integer {
			w.Put(before, c.Name)
			before = " "
		}
	}
	if before == " " {
		w.endStatement()
	}
}
