package symmetry

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// A RowMove is one move of the paper's σ, which permutes inequalities. Renaming
// the columns of From by g, each x_j to ±x_k where g sends e_j to ±e_k, gives To.
type RowMove struct {
	From, To lp.Inequality
}

// Check decides whether g is a symmetry of p. If so it returns a σ with
// P_σ A P_g = A and b^σ = b, as its moves in the order of the rows; σ fixes the
// inequalities that it leaves out. Only To has a scale, and only under
// o.ScaleRows. If not, it returns a [*Violation] that names a cost, bound,
// integer mark or row that g fails to keep.
func Check(p *lp.Problem, g Permutation, o Options) ([]RowMove, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	c, err := newSystem(p).newChecker(context.Background(), o.ScaleRows)
	if err != nil {
		return nil, err
	}
	if err := c.check(g); err != nil {
		return nil, err
	}
	return c.sigma(), nil
}

// A checker tests many permutations against one system. A test takes time in
// step with the moved columns and the rows that they change.
type checker struct {
	*grouping               // of the inequalities as they are
	image     []signedClass // by column; the identity between tests
	changed   indexSet      // the rows that the permutation changes; empty between tests
	matches   []match       // of the last test
	terms     []number.Term // scratch
}

// A match says that a permutation turns one group, divided by its units, into another.
type match struct{ from, to int32 }

func (s *system) newChecker(ctx context.Context, proportional bool) (*checker, error) {
	identity := singletons(len(s.columns))
	sub, err := s.substitute(ctx, identity, proportional)
	if err != nil {
		return nil, err
	}
	groups, err := sub.group(ctx)
	if err != nil {
		return nil, err
	}
	return &checker{grouping: groups, image: slices.Clone(identity.image), changed: newIndexSet(len(sub.rows))}, nil
}

// checkAll checks the generators of a claim.
func (c *checker) checkAll(ctx context.Context, generators []Permutation) error {
	for k, g := range generators {
		if err := stopped(ctx); err != nil {
			return err
		}
		if err := c.check(g); isViolation(err) {
			return violation("generator %d is no symmetry: %v", k+1, err)
		} else if err != nil {
			return fmt.Errorf("%w, in generator %d", err, k+1)
		}
	}
	return nil
}

// check returns nil if g is a symmetry.
func (c *checker) check(g Permutation) error {
	if err := g.fits(len(c.columns)); err != nil {
		return err
	}
	for _, m := range g.moves {
		if c.columns[m.From] != c.columns[m.To.Column].signed(m.To.Negated) {
			from := lp.SignedColumn{Column: m.From}
			return violation("%s is sent to %s, but %s", c.name(from), c.name(m.To), c.difference(from, m.To))
		}
	}
	defer c.reset(g)
	c.matches = c.matches[:0]
	for _, m := range g.moves {
		c.image[m.From] = signedClassOf(m.To.Column, m.To.Negated)
		c.findChanges(m)
	}
	for _, i := range c.changed.sorted() {
		if err := c.matchRow(int(i)); err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) reset(g Permutation) {
	for _, m := range g.moves {
		c.image[m.From] = signedClass(m.From + 1)
	}
	c.changed.clear()
}

// findChanges notes the rows with an entry in column m.From that differs from
// their entry in m.To. A row with no such entry, for any move, is fixed.
func (c *checker) findChanges(m lp.Move) {
	if c.changed.full() {
		return
	}
	to, sign := c.matrix.Column(m.To.Column), c.image[m.From].sign()
	for _, e := range c.matrix.Column(m.From) {
		if c.changed.holds[e.Index] {
			continue
		}
		for len(to) > 0 && to[0].Index < e.Index {
			to = to[1:]
		}
		if len(to) == 0 || to[0].Index != e.Index || c.values[to[0].Value] != sign*c.values[e.Value] {
			c.changed.add(e.Index)
		}
	}
}

// matchRow finds the images of the groups that row i leads.
func (c *checker) matchRow(i int) error {
	if !c.constrains(i) {
		return nil
	}
	c.terms = c.terms[:0]
	for _, t := range c.shapes.At(c.rows[i].shape) {
		y := c.image[t.Index]
		c.terms = append(c.terms, number.Term{Index: y.class(), Value: y.sign() * t.Value})
	}
	sign := c.standardise(c.terms)
	shape := c.shapes.Find(c.terms)
	for q := sideOf(i, lp.UpperSide); q.row() == i; q++ {
		from, to := c.groupOf[q], int32(none)
		if from == none || c.membersOf(from)[0] != q {
			continue
		}
		if h := c.groups[from]; shape != none {
			to = c.find(halfSpace{form{shape, sign * h.left.factor}, h.rhs})
		}
		if to == none {
			return violation("%s is sent to %s, which is not an inequality of the model", c.describe(q), c.imageText(q))
		}
		if have, want := c.groups[from].size, c.groups[to].size; have != want {
			return violation("%s is sent to %s, but the model has %d of the first and %d of the second",
				c.describe(q), c.describe(c.membersOf(to)[0]), have, want)
		}
		c.matches = append(c.matches, match{from, to})
	}
	return nil
}

// imageText writes the image of q, with a long left side cut short.
func (c *checker) imageText(q inequality) string {
	const shown = 6
	text, entries := "", c.matrix.Row(q.row())
	for k, e := range entries[:min(len(entries), shown)] {
		y := c.image[e.Index]
		x := y.sign() * c.values[e.Value]
		switch {
		case x < 0:
			text += "- "
		case k > 0:
			text += "+ "
		}
		if x.Abs() != number.One {
			text += c.text(x.Abs()) + " "
		}
		text += c.problem.Columns[y.class()].Name + " "
	}
	if len(entries) > shown {
		text += "+ ... "
	}
	if q.side() == lp.LowerSide {
		return text + ">= " + c.text(-c.rhs[q])
	}
	return text + "<= " + c.text(c.rhs[q])
}

// sigma returns the moves of σ for the last permutation, which passed.
func (c *checker) sigma() []RowMove {
	var moves []RowMove
	for _, m := range c.matches {
		targets := c.membersOf(m.to)
		for k, q := range c.membersOf(m.from) {
			scale := c.numbers.Quo(c.unit(q), c.unit(targets[k]))
			moves = append(moves, RowMove{c.export(q, number.One), c.export(targets[k], scale)})
		}
	}
	slices.SortFunc(moves, func(a, b RowMove) int {
		return cmp.Compare(sideOf(a.From.Row, a.From.Side), sideOf(b.From.Row, b.From.Side))
	})
	return moves
}
