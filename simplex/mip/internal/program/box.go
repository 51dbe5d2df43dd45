package program

// A Bound is a limit on a literal.
type Bound struct {
	Literal Literal
	// Implied marks a change that follows from the earlier ones by propagation or symmetry,
	// so that its images follow from theirs.
	Implied bool
	Limit   Limit
}

// Negation returns the bound that holds for an integer column where b does not.
func (b Bound) Negation() Bound {
	return Bound{Literal: b.Literal.Opposite(), Limit: LimitOf(b.Limit.Exact().Add(one).Neg())}
}

// A Box is the bounds that are known at some place in the search, with the trail of
// changes that led there.
type Box struct {
	Limits []Limit // by literal
	Trail  []Bound // the changes, oldest first
	before []Limit // by change: what it replaced

	emptyFrom int // the length of the trail from which the box is empty
}

const never = 1 << 30

// NewBox returns a box with a copy of the given limits.
func NewBox(limits []Limit) *Box {
	b := &Box{Limits: append([]Limit{}, limits...), emptyFrom: never}
	for j := range len(limits) / 2 {
		if b.crossed(Up(j)) {
			b.emptyFrom = 0
		}
	}
	return b
}

func (b *Box) crossed(l Literal) bool {
	upper, lower := b.Limits[l], b.Limits[l.Opposite()]
	return upper.Float <= -lower.Float && upper.Below(lower.Negated())
}

// Empty reports whether the bounds of some column cross.
func (b *Box) Empty() bool { return b.emptyFrom != never }

// Void makes the box empty, until the next Undo of a change.
func (b *Box) Void() {
	b.Trail, b.before = append(b.Trail, Bound{Limit: b.Limits[0]}), append(b.before, b.Limits[0])
	b.emptyFrom = min(b.emptyFrom, len(b.Trail))
}

// Fixed reports whether a column has one value left.
func (b *Box) Fixed(j int) bool { return meet(b.Limits[Up(j)], b.Limits[Down(j)]) }

// Width returns the distance between the bounds of a column, roughly.
func (b *Box) Width(j int) float64 { return b.Limits[Up(j)].Float + b.Limits[Down(j)].Float }

// Implies reports whether the bound holds throughout the box.
func (b *Box) Implies(bound Bound) bool { return !bound.Limit.Below(b.Limits[bound.Literal]) }

// Cut imposes a bound, and reports whether that changes anything.
func (b *Box) Cut(bound Bound) bool {
	if b.Implies(bound) {
		return false
	}
	b.Trail, b.before = append(b.Trail, bound), append(b.before, b.Limits[bound.Literal])
	if b.Limits[bound.Literal] = bound.Limit; b.crossed(bound.Literal) {
		b.emptyFrom = min(b.emptyFrom, len(b.Trail))
	}
	return true
}

// Mark returns the length of the trail.
func (b *Box) Mark() int { return len(b.Trail) }

// Undo takes back all changes since a mark.
func (b *Box) Undo(mark int) {
	for k := len(b.Trail) - 1; k >= mark; k-- {
		b.Limits[b.Trail[k].Literal] = b.before[k]
	}
	if b.Trail, b.before = b.Trail[:mark], b.before[:mark]; mark < b.emptyFrom {
		b.emptyFrom = never
	}
}
