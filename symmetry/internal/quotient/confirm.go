package quotient

import (
	"cmp"
	"context"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// confirm decides exactly whether a well-formed step, whose columns have been
// substituted, is an equitable partition. If not, it returns a [fault.Violation].
func confirm(ctx context.Context, s *system.Substitution, step *lp.Step) error {
	if err := confirmAttributes(s.System, step); err != nil {
		return err
	}
	blocks := blockSums{Substitution: s, classes: step.Columns, counts: make([]sumCount, len(step.Columns))}
	blocks.shared = make([]bool, len(s.Columns))
	for j, y := range s.Classes.Image {
		blocks.shared[j] = y == system.Zeroed || len(step.Columns[y.Class()].Members) > 1
	}
	for _, class := range step.Rows {
		err := cmp.Or(confirmRowSums(s, class), blocks.confirm(ctx, class.Upper))
		if err == nil && !slices.EqualFunc(class.Upper, class.Lower, oppositeSides) {
			err = blocks.confirm(ctx, class.Lower)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func oppositeSides(a, b lp.Inequality) bool {
	return a.Row == b.Row && a.Side != b.Side && a.Scale == b.Scale
}

// confirmAttributes checks that costs and bounds are constant on each class,
// and that the zeroed columns cost nothing.
func confirmAttributes(s *system.System, step *lp.Step) error {
	for _, class := range step.Columns {
		first := class.Members[0]
		want := s.Columns[first.Column].Signed(first.Negated)
		for _, x := range class.Members[1:] {
			if s.Columns[x.Column].Signed(x.Negated) != want {
				return fault.Violationf("%s and %s cannot share a class: %s", s.Name(first), s.Name(x), s.Difference(first, x))
			}
		}
	}
	for _, j := range step.Zero {
		if cost := s.Columns[j].Cost; cost != number.Zero {
			return notZero(s, j, "its cost is "+s.Text(cost))
		}
	}
	return nil
}

func notZero(s *system.System, j int, why string) error {
	return fault.Violationf("%s cannot be fixed at zero: %s", s.Name(lp.SignedColumn{Column: j}), why)
}

// confirmRowSums checks that the members of a class have become one row.
func confirmRowSums(s *system.Substitution, class lp.RowClass) error {
	for _, members := range [][]lp.Inequality{class.Upper, class.Lower} {
		for k := 1; k < len(members); k++ {
			if s.Scaled(s.Import(members[k])) != s.Scaled(s.Import(members[0])) {
				return fault.Violationf("%s and %s are in one class, but differ after substitution",
					describeMember(s.System, members[0]), describeMember(s.System, members[k]))
			}
		}
	}
	if len(class.Upper) == 0 || len(class.Lower) == 0 {
		return nil
	}
	upper, lower := s.Scaled(s.Import(class.Upper[0])).Left, s.Scaled(s.Import(class.Lower[0])).Left
	if upper != lower.Negated() {
		return fault.Violationf("%s and %s are the two sides of one class, but are not opposite after substitution",
			describeMember(s.System, class.Upper[0]), describeMember(s.System, class.Lower[0]))
	}
	return nil
}

func describeMember(s *system.System, x lp.Inequality) string {
	return s.Describe(system.SideOf(x.Row, x.Side))
}

// blockSums checks the column sums of the blocks of a partition.
type blockSums struct {
	*system.Substitution
	classes []lp.ColumnClass
	shared  []bool        // by column: it is zeroed, or not alone in its class
	counts  []sumCount    // by class; all zero between calls
	terms   []number.Term // scratch
}

// A sumCount counts the columns of a class that have the same nonzero sum.
type sumCount struct {
	sum   number.ID
	count int32
}

// confirm checks that the sum of some inequalities is constant on each class of
// columns, and zero on the zeroed ones.
func (b *blockSums) confirm(ctx context.Context, members []lp.Inequality) error {
	if b.Sums == nil {
		return fault.Stopped(ctx) // every column stands alone
	}
	for _, member := range members {
		if err := fault.Stopped(ctx); err != nil {
			return err
		}
		b.add(b.Import(member))
	}
	b.terms = b.Sums.Take(b.terms[:0])
	sums := b.terms
	for _, t := range sums {
		y := b.Classes.Image[t.Index]
		if y == system.Zeroed {
			return notZero(b.System, int(t.Index), "its coefficients add up to "+b.Text(t.Value)+" in "+describeClass(b.System, members))
		}
		if c := &b.counts[y.Class()]; c.count == 0 || c.sum == y.Sign()*t.Value {
			c.sum = y.Sign() * t.Value
			c.count++
		}
	}
	for _, t := range sums {
		k := b.Classes.Image[t.Index].Class()
		if count := int(b.counts[k].count); count != 0 && count != len(b.classes[k].Members) {
			return b.unequalSums(b.classes[k].Members, members, sums)
		}
		b.counts[k] = sumCount{}
	}
	return nil
}

// add adds the shared columns of scale·q to the sums.
func (b *blockSums) add(q system.Inequality, scale number.ID) {
	terms, shared, values := b.terms[:0], b.shared, b.Values
	for _, e := range b.Matrix.Row(q.Row()) {
		if shared[e.Index] {
			terms = append(terms, number.Term{Index: e.Index, Value: q.Sign() * values[e.Value]})
		}
	}
	for k := 0; scale != number.One && k < len(terms); k++ {
		terms[k].Value = b.Numbers.Mul(scale, terms[k].Value)
	}
	b.Sums.Add(terms)
	b.terms = terms
}

// unequalSums names two columns of a class whose sums differ, as some do.
func (b *blockSums) unequalSums(class []lp.SignedColumn, members []lp.Inequality, sums []number.Term) error {
	sum := make(map[int]number.ID, len(sums))
	for _, t := range sums {
		sum[int(t.Index)] = b.Classes.Image[t.Index].Sign() * t.Value
	}
	x := class[0]
	y := class[slices.IndexFunc(class, func(y lp.SignedColumn) bool { return sum[y.Column] != sum[x.Column] })]
	side := system.SideOf(members[0].Row, members[0].Side).Sign() // as the reader sees the row
	return fault.Violationf("%s and %s cannot share a class: their coefficients add up to %s and %s in %s",
		b.Name(x), b.Name(y), b.Text(side*sum[x.Column]), b.Text(side*sum[y.Column]), describeClass(b.System, members))
}

func describeClass(s *system.System, members []lp.Inequality) string {
	if len(members) == 1 {
		return describeMember(s, members[0]) + ", which merges with no other inequality"
	}
	return describeMember(s, members[0]) + " and the inequalities that merge with it"
}
