package draft

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
	"github.com/orbitlp/orbitlp/rat"
)

// An unbending follows the notes of a draft. Notes speak of rows and columns by
// the names in the file, so those change last.
type unbending struct {
	*Draft
	rowIndex              map[string]int
	rowGone, columnGone   []bool
	rowNames, columnNames []renaming
	hasObjective          bool // a note has given the objective
}

// unbend builds the matrix and follows the notes.
func (d *Draft) unbend() error {
	u := unbending{
		Draft: d, rowIndex: make(map[string]int, len(d.Rows)),
		rowGone: make([]bool, len(d.Rows)), columnGone: make([]bool, len(d.Columns)),
	}
	for i, row := range d.Rows {
		u.rowIndex[row.Name] = i
	}
	if err := u.unscale(); err != nil {
		return err
	}
	if err := d.buildMatrix(); err != nil {
		return err
	}
	for _, n := range d.notes {
		if n.verb != scaledBy && !u.follow(n) {
			u.ignore(n)
		}
	}
	u.rename(u.rowNames, u.rowGone, func(i int) *string { return &d.Rows[i].Name })
	u.rename(u.columnNames, u.columnGone, func(j int) *string { return &d.Columns[j].Name })
	return u.dropGone()
}

func (u *unbending) ignore(n note) {
	u.Line = n.line
	u.Warnf("the comment about %s does not fit the model, and is ignored", Quoted(n.subject))
}

// unscale divides each row that was scaled by its factor.
func (u *unbending) unscale() error {
	factors := map[int32]*big.Rat{}
	for _, n := range u.notes {
		if n.verb != scaledBy {
			continue
		}
		i, isRow := u.row(n.subject)
		factor, err := rat.Parse(n.object)
		if !isRow || err != nil || HasExponent(n.object) || factor.Sign() == 0 || factors[int32(i)] != nil {
			u.ignore(n)
			continue
		}
		factors[int32(i)], u.Rows[i].Bounds = factor, ScaleBounds(u.Rows[i].Bounds, new(big.Rat).Inv(factor))
	}
	if len(factors) == 0 {
		return nil
	}
	for k, e := range u.Entries {
		factor := factors[e.Row]
		if factor == nil {
			continue
		}
		x := u.values[e.Value]
		if u.gain(digitsOf(factor) - 2*digitsOf(x)) {
			return &Fault{Err: fmt.Errorf("the scales in the comments are %w of %d digits", rat.ErrLimit, maxGainedDigits)}
		}
		u.Entries[k].Value, u.values = int32(len(u.values)), append(u.values, new(big.Rat).Quo(x, factor))
	}
	return nil
}

// ScaleBounds returns the bounds of factor·x, given those of x.
func ScaleBounds(b lp.Bounds, factor *big.Rat) lp.Bounds {
	scale := func(x *big.Rat) *big.Rat {
		if x == nil {
			return nil
		}
		return new(big.Rat).Mul(x, factor)
	}
	if factor.Sign() < 0 {
		b.Lower, b.Upper = b.Upper, b.Lower
	}
	return lp.Bounds{Lower: scale(b.Lower), Upper: scale(b.Upper)}
}

func (u *unbending) row(name string) (i int, found bool) {
	i, found = u.rowIndex[name]
	return i, found && !u.rowGone[i]
}

func (u *unbending) column(name string) (j int, found bool) {
	j = int(u.FindColumn(intern.Of(name)))
	return j, j >= 0 && !u.columnGone[j]
}

// follow reports whether the note fits.
func (u *unbending) follow(n note) bool {
	i, isRow := u.row(n.subject)
	j, isColumn := u.column(n.subject)
	switch n.verb {
	case upperSideOf:
		lower, found := u.row(n.object)
		return isRow && found && u.join(lower, i)
	case standsForOne:
		return isColumn && u.foldConstant(j)
	case placeholder:
		return isRow && u.dropEmpty(i)
	case boundOf:
		bounded, found := u.column(n.object)
		return isRow && found && u.foldBound(i, bounded)
	case objectiveBy:
		equation, found := u.row(n.object)
		return isColumn && found && u.foldObjective(j, equation)
	case columnNamed:
		return isColumn && addRenaming(&u.columnNames, n, j)
	case rowNamed:
		return isRow && addRenaming(&u.rowNames, n, i)
	}
	return false
}

func (u *unbending) join(lower, upper int) bool {
	a, b := &u.Rows[lower], u.Rows[upper]
	if lower == upper || a.Upper != nil || b.Lower != nil || !slices.Equal(u.Matrix.Row(lower), u.Matrix.Row(upper)) {
		return false
	}
	a.Upper, u.rowGone[upper] = b.Upper, true
	return true
}

func (u *unbending) foldConstant(j int) bool {
	c := u.Columns[j]
	if !rat.Equal(c.Lower, u.One) || !rat.Equal(c.Upper, u.One) || len(u.Matrix.Column(j)) > 0 {
		return false
	}
	u.Constant, u.columnGone[j] = new(big.Rat).Add(u.Constant, c.Cost), true
	return true
}

func (u *unbending) dropEmpty(i int) bool {
	u.rowGone[i] = len(u.Matrix.Row(i)) == 0 && HoldsZero(u.Rows[i].Bounds)
	return u.rowGone[i]
}

// HoldsZero reports whether 0 lies within the bounds.
func HoldsZero(b lp.Bounds) bool {
	return (b.Lower == nil || b.Lower.Sign() <= 0) && (b.Upper == nil || b.Upper.Sign() >= 0)
}

// foldBound moves the sides of a row with just the term 1·x to the column x,
// which must lack them.
func (u *unbending) foldBound(i, j int) bool {
	row, c, entries := u.Rows[i], &u.Columns[j], u.Matrix.Row(i)
	if len(entries) != 1 || int(entries[0].Index) != j || !rat.Equal(u.Matrix.Values()[entries[0].Value], u.One) ||
		row.Lower != nil && c.Lower != nil || row.Upper != nil && c.Upper != nil {
		return false
	}
	c.Lower, c.Upper, u.rowGone[i] = cmp.Or(c.Lower, row.Lower), cmp.Or(c.Upper, row.Upper), true
	return true
}

// foldObjective puts a·x − b for z in the objective, where z is free, costs 1 and
// stands only in the equation a·x − z = b.
func (u *unbending) foldObjective(z, i int) bool {
	row, c, entries, values := u.Rows[i], u.Columns[z], u.Matrix.Column(z), u.Matrix.Values()
	if u.hasObjective || c.Bounds != (lp.Bounds{}) || c.Integer || !rat.Equal(c.Cost, u.One) ||
		row.Lower == nil || !rat.Equal(row.Lower, row.Upper) ||
		len(entries) != 1 || int(entries[0].Index) != i || !rat.Equal(values[entries[0].Value], rat.Int(-1)) {
		return false
	}
	for _, e := range u.Matrix.Row(i) {
		u.Columns[e.Index].Cost = new(big.Rat).Add(u.Columns[e.Index].Cost, values[e.Value])
	}
	u.Constant = new(big.Rat).Sub(u.Constant, row.Lower)
	u.hasObjective, u.rowGone[i], u.columnGone[z] = true, true, true
	return true
}

func (u *unbending) dropGone() error {
	if !slices.Contains(u.rowGone, true) && !slices.Contains(u.columnGone, true) {
		return nil
	}
	var rowAt, columnAt []int32
	u.Rows, rowAt = without(u.Rows, u.rowGone)
	u.Columns, columnAt = without(u.Columns, u.columnGone)
	kept := u.Entries[:0]
	for _, e := range u.Entries {
		if e.Row, e.Column = rowAt[e.Row], columnAt[e.Column]; e.Row >= 0 && e.Column >= 0 {
			kept = append(kept, e)
		}
	}
	u.Entries = kept
	return u.buildMatrix()
}

// without drops the items that are gone, and says where each is now, or -1.
func without[T any](items []T, gone []bool) (kept []T, at []int32) {
	kept, at = items[:0], make([]int32, len(items))
	for k, item := range items {
		if at[k] = -1; !gone[k] {
			at[k], kept = int32(len(kept)), append(kept, item)
		}
	}
	return kept, at
}
