package symmetry

import (
	"cmp"
	"context"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// confirm decides exactly whether a well-formed step, whose columns have been
// substituted, is an equitable partition. If not, it returns a [Violation].
func (s *substitution) confirm(ctx context.Context, step *lp.Step) error {
	if err := s.confirmAttributes(step); err != nil {
		return err
	}
	blocks := blockSums{substitution: s, classes: step.Columns, tallies: make([]tally, len(step.Columns))}
	blocks.shared = make([]bool, len(s.columns))
	for j, y := range s.partition.image {
		blocks.shared[j] = y == zeroed || len(step.Columns[y.class()].Members) > 1
	}
	for _, class := range step.Rows {
		err := cmp.Or(s.confirmRowSums(class), blocks.confirm(ctx, class.Upper))
		if err == nil && !slices.EqualFunc(class.Upper, class.Lower, mirrored) {
			err = blocks.confirm(ctx, class.Lower)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func mirrored(a, b lp.Inequality) bool {
	return a.Row == b.Row && a.Side != b.Side && a.Scale == b.Scale
}

// confirmAttributes checks that costs and bounds are constant on each class,
// and that the zeroed columns cost nothing.
func (s *system) confirmAttributes(step *lp.Step) error {
	for _, class := range step.Columns {
		first := class.Members[0]
		want := s.columns[first.Column].signed(first.Negated)
		for _, x := range class.Members[1:] {
			if s.columns[x.Column].signed(x.Negated) != want {
				return violation("%s and %s cannot share a class: %s", s.name(first), s.name(x), s.difference(first, x))
			}
		}
	}
	for _, j := range step.Zero {
		if cost := s.columns[j].cost; cost != number.Zero {
			return s.notZero(j, "its cost is "+s.text(cost))
		}
	}
	return nil
}

func (s *system) notZero(j int, why string) error {
	return violation("%s cannot be fixed at zero: %s", s.name(lp.SignedColumn{Column: j}), why)
}

// confirmRowSums checks that the members of a class have become one row.
func (s *substitution) confirmRowSums(class lp.RowClass) error {
	for _, members := range [][]lp.Inequality{class.Upper, class.Lower} {
		for k := 1; k < len(members); k++ {
			if s.scaled(s.scaleOf(members[k])) != s.scaled(s.scaleOf(members[0])) {
				return violation("%s and %s are in one class, but differ after substitution",
					s.describeMember(members[0]), s.describeMember(members[k]))
			}
		}
	}
	if len(class.Upper) == 0 || len(class.Lower) == 0 {
		return nil
	}
	upper, lower := s.scaled(s.scaleOf(class.Upper[0])).left, s.scaled(s.scaleOf(class.Lower[0])).left
	if upper != (form{lower.shape, -lower.factor}) {
		return violation("%s and %s are the two sides of one class, but are not opposite after substitution",
			s.describeMember(class.Upper[0]), s.describeMember(class.Lower[0]))
	}
	return nil
}

func (s *system) describeMember(x lp.Inequality) string { return s.describe(sideOf(x.Row, x.Side)) }

// blockSums checks the column sums of the blocks of a partition.
type blockSums struct {
	*substitution
	classes []lp.ColumnClass
	shared  []bool        // by column: it is zeroed, or not alone in its class
	tallies []tally       // by class; all zero between calls
	terms   []number.Term // scratch
}

// A tally counts the columns of a class that have the same nonzero sum.
type tally struct {
	sum   number.ID
	count int32
}

// confirm checks that the sum of some inequalities is constant on each class of
// columns, and zero on the zeroed ones.
func (b *blockSums) confirm(ctx context.Context, members []lp.Inequality) error {
	if b.sums == nil {
		return stopped(ctx) // every column stands alone
	}
	for _, member := range members {
		if err := stopped(ctx); err != nil {
			return err
		}
		b.add(b.scaleOf(member))
	}
	b.terms = b.sums.Take(b.terms[:0])
	sums := b.terms
	for _, t := range sums {
		y := b.partition.image[t.Index]
		if y == zeroed {
			return b.notZero(int(t.Index), "its coefficients add up to "+b.text(t.Value)+" in "+b.describeClass(members))
		}
		if tally := &b.tallies[y.class()]; tally.count == 0 || tally.sum == y.sign()*t.Value {
			tally.sum = y.sign() * t.Value
			tally.count++
		}
	}
	for _, t := range sums {
		k := b.partition.image[t.Index].class()
		if count := int(b.tallies[k].count); count != 0 && count != len(b.classes[k].Members) {
			return b.uneven(b.classes[k].Members, members, sums)
		}
		b.tallies[k] = tally{}
	}
	return nil
}

// add adds the shared columns of scale·q to the sums.
func (b *blockSums) add(q inequality, scale number.ID) {
	terms, shared, values := b.terms[:0], b.shared, b.values
	for _, e := range b.matrix.Row(q.row()) {
		if shared[e.Index] {
			terms = append(terms, number.Term{Index: e.Index, Value: q.sign() * values[e.Value]})
		}
	}
	for k := 0; scale != number.One && k < len(terms); k++ {
		terms[k].Value = b.numbers.Mul(scale, terms[k].Value)
	}
	b.sums.Add(terms)
	b.terms = terms
}

// uneven names two columns of a class whose sums differ, as some do.
func (b *blockSums) uneven(class []lp.SignedColumn, members []lp.Inequality, sums []number.Term) error {
	sum := make(map[int]number.ID, len(sums))
	for _, t := range sums {
		sum[int(t.Index)] = b.partition.image[t.Index].sign() * t.Value
	}
	x := class[0]
	y := class[slices.IndexFunc(class, func(y lp.SignedColumn) bool { return sum[y.Column] != sum[x.Column] })]
	side := sideOf(members[0].Row, members[0].Side).sign() // as the reader sees the row
	return violation("%s and %s cannot share a class: their coefficients add up to %s and %s in %s",
		b.name(x), b.name(y), b.text(side*sum[x.Column]), b.text(side*sum[y.Column]), b.describeClass(members))
}

func (s *system) describeClass(members []lp.Inequality) string {
	if len(members) == 1 {
		return s.describeMember(members[0]) + ", which merges with no other inequality"
	}
	return s.describeMember(members[0]) + " and the inequalities that merge with it"
}
