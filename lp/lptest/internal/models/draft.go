package models

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// Options are lptest.Options, which has the documentation.
type Options struct {
	Rows, Columns int
	RowTerms      int
	Degenerate    bool
	Group         []lp.Generator
}

const (
	smallSize = 4       // of what Options leaves open
	maxSize   = 1 << 25 // of the rows, the columns and the nonzeros of a problem
)

func (o Options) validate() error {
	if min(o.Rows, o.Columns, o.RowTerms) < 0 || max(o.Rows, o.Columns, o.RowTerms, degree(o.Group)) > maxSize ||
		o.Rows > maxSize/max(o.RowTerms, 1) {
		return invalid("rows, columns and terms in all must each number between 0 and %d", maxSize)
	}
	return nil
}

// A draft is a model in the making. It minimises until it is built. Each part
// has dice of its own, so that rapid can drop one and leave the others alone.
type draft struct {
	*group
	terms      int
	degenerate bool

	roll       dice
	columnDice []dice // one for each column; orbit k uses the kth
	rowDice    []dice // one for each orbit of rows

	rows         []rowOrbit
	columnBounds []lp.Bounds // of the first member of each orbit
	cost         []*big.Rat
	integer      []bool // by column; nil in a linear program
}

// A rowOrbit is a row and its images under the group, all with the same bounds.
type rowOrbit struct {
	images [][]lp.Term
	bounds lp.Bounds
}

func newDraft(o Options, roll dice, columnDice, rowDice []dice) (*draft, error) {
	g, err := newGroup(len(columnDice), o.Group)
	if err != nil {
		return nil, err
	}
	return &draft{
		group: g, terms: cmp.Or(o.RowTerms, smallSize), degenerate: o.Degenerate,
		roll: roll, columnDice: columnDice, rowDice: rowDice,
		rows: make([]rowOrbit, len(rowDice)), columnBounds: make([]lp.Bounds, len(g.orbits)),
	}, nil
}

func seededDraft(seed uint64, o Options) (*draft, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	roll := seeded(seed)
	columns := cmp.Or(o.Columns, max(1+roll(smallSize), degree(o.Group)))
	rows := cmp.Or(o.Rows, 1+roll(smallSize))
	return newDraft(o, roll, slices.Repeat([]dice{roll}, columns), slices.Repeat([]dice{roll}, rows))
}

// drawRows chooses the coefficients of every row.
func (d *draft) drawRows() {
	for i, roll := range d.rowDice {
		var row []lp.Term
		taken := map[int]bool{}
		for k := range d.terms {
			j, coefficient, wanted := roll(d.columns), roll.nonzero(), roll(4) > 0 || k == 0
			if wanted && !taken[j] {
				taken[j] = true
				row = append(row, lp.Times(coefficient, j))
			}
		}
		d.rows[i].images = d.rowOrbit(row)
	}
}

// drawVector returns a point of the fixed space.
func (d *draft) drawVector() []*big.Rat {
	return d.fixedVector(func(k int) *big.Rat { return d.columnDice[k].number() })
}

// build returns the problem, which it turns into a maximisation half the time.
func (d *draft) build() (*lp.Problem, error) {
	maximize := d.roll.oneIn(2)
	b := lp.Builder{Constant: d.roll.number()}
	if maximize {
		b.Sense = lp.Maximize
	}
	bounds := make([]lp.Bounds, d.columns)
	for k, o := range d.orbits {
		for _, x := range o.members {
			bounds[x.Column] = scaledBounds(d.columnBounds[k], sign(x))
		}
	}
	for j, cost := range d.cost {
		b.AddColumn(lp.Column{Cost: negatedIf(maximize, cost), Bounds: bounds[j], Integer: d.integer != nil && d.integer[j]})
	}
	for _, r := range d.rows {
		for _, terms := range r.images {
			b.AddRow(lp.Row{Bounds: r.bounds}, terms...)
		}
	}
	return b.Build()
}

// symmetricBounds returns bounds for an orbit that holds both x and −x.
func (d *draft) symmetricBounds(roll dice) lp.Bounds {
	radius, kind := roll.positive(), roll(6)
	switch {
	case d.degenerate || kind == 5:
		return lp.Exactly(0)
	case kind < 2:
		return lp.Bounds{}
	}
	return lp.Between(neg(radius), radius)
}
