package models

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// Shuffle is lptest.Shuffle, which has the documentation.
func Shuffle(seed uint64, c Case) (Case, error) {
	if err := c.validate(); err != nil {
		return Case{}, err
	}
	roll := seeded(seed)
	m, n := c.Problem.Matrix.Dims()
	rows, columns := roll.order(m), roll.order(n)
	p := *c.Problem
	p.Rows, p.Columns = moved(p.Rows, rows), moved(p.Columns, columns)
	entries := make([]lp.Triplet, 0, p.Matrix.Nonzeros())
	for i := range m {
		for _, e := range p.Matrix.Row(i) {
			entries = append(entries, lp.Triplet{Row: int32(rows[i]), Column: int32(columns[e.Index]), Value: e.Value})
		}
	}
	var err error
	if p.Matrix, err = lp.NewMatrix(m, n, p.Matrix.Values(), entries); err != nil {
		return Case{}, err
	}
	return Case{&p, carry(c.Certificate,
		func(x []*big.Rat) []*big.Rat { return moved(x, columns) },
		func(y []*big.Rat) []*big.Rat { return moved(y, rows) },
	)}, nil
}

// moved returns v with entry k at position to[k].
func moved[T any](v []T, to []int) []T {
	w := make([]T, len(v))
	for k := range v {
		w[to[k]] = v[k]
	}
	return w
}

// Scale is lptest.Scale, which has the documentation.
func Scale(seed uint64, c Case) (Case, error) {
	if err := c.validate(); err != nil {
		return Case{}, err
	}
	roll, p := seeded(seed), c.Problem
	factor := func() *big.Rat { return quo(mul(roll.nonzero(), power(10, roll(5))), rat.Int(100)) }
	rowFactors, columnFactors := zeros(len(p.Rows)), filled(len(p.Columns), rat.Int(1))
	b := lp.Builder{Name: p.Name, Sense: p.Sense, Constant: p.Constant}
	for j, column := range p.Columns {
		if !column.Integer {
			columnFactors[j] = factor()
		}
		column.Cost = mul(column.Cost, columnFactors[j])
		column.Bounds = scaledBounds(column.Bounds, new(big.Rat).Inv(columnFactors[j]))
		b.AddColumn(column)
	}
	for i, row := range p.Rows {
		rowFactors[i] = factor()
		terms := rowTerms(p, i)
		for k, t := range terms {
			terms[k].Coefficient = mul(mul(t.Coefficient, rowFactors[i]), columnFactors[t.Column])
		}
		b.AddRow(lp.Row{Name: row.Name, Bounds: scaledBounds(row.Bounds, rowFactors[i])}, terms...)
	}
	return finish(&b, carry(c.Certificate, dividedBy(columnFactors), dividedBy(rowFactors)))
}

func dividedBy(factors []*big.Rat) func([]*big.Rat) []*big.Rat {
	return func(v []*big.Rat) []*big.Rat {
		w := slices.Clone(v)
		for k := range w {
			w[k] = quo(w[k], factors[k])
		}
		return w
	}
}

// AddRedundantRows is lptest.AddRedundantRows, which has the documentation.
func AddRedundantRows(seed uint64, c Case, count int) (Case, error) {
	if err := c.validate(); err != nil {
		return Case{}, err
	}
	if count < 0 || count > maxSize {
		return Case{}, invalid("cannot add %d rows", count)
	}
	roll, p := seeded(seed), c.Problem
	b := lp.Builder{Name: p.Name, Sense: p.Sense, Constant: p.Constant}
	for _, column := range p.Columns {
		b.AddColumn(column)
	}
	for i, row := range p.Rows {
		b.AddRow(row, rowTerms(p, i)...)
	}
	sources := slices.DeleteFunc(constraints(p), func(s constraint) bool { return s.Bounds == lp.Bounds{} })
	for range count {
		implied := consequence(roll, sources)
		b.AddRow(lp.Row{Bounds: implied.Bounds}, implied.terms...)
	}
	return finish(&b, carry(c.Certificate, slices.Clone, func(y []*big.Rat) []*big.Rat { return slices.Concat(y, zeros(count)) }))
}

// A constraint is a row, or the bounds of a column written as one.
type constraint struct {
	lp.Bounds
	terms []lp.Term
}

// constraints returns the rows of p and then its columns.
func constraints(p *lp.Problem) []constraint {
	all := make([]constraint, 0, len(p.Rows)+len(p.Columns))
	for i, r := range p.Rows {
		all = append(all, constraint{r.Bounds, rowTerms(p, i)})
	}
	for j, c := range p.Columns {
		all = append(all, constraint{c.Bounds, []lp.Term{lp.Times(1, j)}})
	}
	return all
}

// consequence returns a constraint that follows from the sources, each of which
// has a finite bound. So has the result.
func consequence(roll dice, sources []constraint) constraint {
	sum := constraint{Bounds: lp.Exactly(0)}
	if roll.oneIn(3) {
		sum.Upper = roll.positive()
	}
	for range min(1+roll(3), len(sources)) {
		source := sources[roll(len(sources))]
		factor := negatedIf(source.Upper == nil, roll.positive())
		bounds := scaledBounds(source.Bounds, factor)
		if sum.Upper = add(sum.Upper, bounds.Upper); sum.Lower == nil || bounds.Lower == nil {
			sum.Lower = nil
		} else {
			sum.Lower = add(sum.Lower, bounds.Lower)
		}
		for _, t := range source.terms {
			sum.terms = append(sum.terms, lp.Times(mul(factor, t.Coefficient), t.Column))
		}
	}
	return sum
}

// carry returns the certificate with its vectors by column and by row changed.
func carry(c *lp.Certificate, byColumn, byRow func([]*big.Rat) []*big.Rat) *lp.Certificate {
	changed := &lp.Certificate{Status: c.Status, Relaxed: c.Relaxed}
	switch c.Status {
	case lp.Optimal:
		changed.Objective, changed.Primal, changed.Dual = c.Objective, byColumn(c.Primal), byRow(c.Dual)
	case lp.Infeasible:
		changed.Farkas = byRow(c.Farkas)
	case lp.Unbounded:
		changed.Primal, changed.Ray = byColumn(c.Primal), byColumn(c.Ray)
	}
	return changed
}

func finish(b *lp.Builder, proof *lp.Certificate) (Case, error) {
	p, err := b.Build()
	if err != nil {
		return Case{}, err
	}
	return Case{p, proof}, nil
}
