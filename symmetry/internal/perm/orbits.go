package perm

import (
	"math"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
)

// An Orbit is a set of columns that a group sends to one another.
type Orbit struct {
	Members []lp.SignedColumn // each column once
	Zero    bool              // the orbit holds both x and −x, so the signs mean nothing
}

// Orbits are disjoint and not empty. Where they are an argument, a column that
// none of them holds is an orbit by itself.
type Orbits []Orbit

// OrbitsOf returns every orbit of n columns under the group that the generators
// generate. Members rise by column and orbits by their first member, which is
// never negated. It takes near-linear time in n and the number of moves. Its
// errors wrap [lp.ErrInvalid].
func OrbitsOf(n int, generators ...Permutation) (Orbits, error) {
	if err := checkColumnCount(n); err != nil {
		return nil, err
	}
	forest := newOrbitForest(n)
	for _, g := range generators {
		if err := g.Fits(n); err != nil {
			return nil, err
		}
		for _, m := range g.moves {
			forest.join(lp.SignedColumn{Column: m.From}, m.To)
		}
	}
	return forest.orbits(), nil
}

// Complete checks that o are orbits on n columns. It returns them with the
// columns that they leave out, in the order and with the signs of [OrbitsOf].
func (o Orbits) Complete(n int) (Orbits, error) {
	if err := checkColumnCount(n); err != nil {
		return nil, err
	}
	forest, seen := newOrbitForest(n), make([]bool, n)
	for k, orbit := range o {
		if len(orbit.Members) == 0 {
			return nil, fault.Invalid("orbit %d is empty", k)
		}
		for _, x := range orbit.Members {
			if x.Column < 0 || x.Column >= n {
				return nil, fault.Invalid("orbit %d holds column %d, but there are %d columns", k, x.Column, n)
			}
			if seen[x.Column] {
				return nil, fault.Invalid("the orbits hold column %d twice", x.Column)
			}
			seen[x.Column] = true
			forest.join(orbit.Members[0], x)
		}
		if orbit.Zero {
			forest.join(orbit.Members[0], Opposite(orbit.Members[0]))
		}
	}
	return forest.orbits(), nil
}

// checkColumnCount accepts as many columns as an [lp.Matrix] can have.
func checkColumnCount(n int) error {
	if n < 0 || n >= math.MaxInt32 {
		return fault.Invalid("there cannot be %d columns", n)
	}
	return nil
}

// An orbitForest is a union-find structure with signs: column j equals
// parent[j] on the fixed space. A root is its own parent and the least column
// of its tree.
type orbitForest struct {
	parent []lp.SignedColumn
	zero   []bool // at a root: its tree holds both x and −x
}

func newOrbitForest(n int) orbitForest {
	f := orbitForest{make([]lp.SignedColumn, n), make([]bool, n)}
	for j := range f.parent {
		f.parent[j].Column = j
	}
	return f
}

// root returns the signed root that x equals, and halves the path to it.
func (f orbitForest) root(x lp.SignedColumn) lp.SignedColumn {
	for f.parent[x.Column].Column != x.Column {
		up := &f.parent[x.Column]
		*up = f.step(*up)
		x = f.step(x)
	}
	return x
}

func (f orbitForest) step(x lp.SignedColumn) lp.SignedColumn {
	up := f.parent[x.Column]
	up.Negated = up.Negated != x.Negated
	return up
}

// join records that x equals y on the fixed space.
func (f orbitForest) join(x, y lp.SignedColumn) {
	x, y = f.root(x), f.root(y)
	low, high, flipped := min(x.Column, y.Column), max(x.Column, y.Column), x.Negated != y.Negated
	if low == high {
		f.zero[low] = f.zero[low] || flipped
		return
	}
	f.parent[high] = lp.SignedColumn{Column: low, Negated: flipped}
	f.zero[low] = f.zero[low] || f.zero[high]
}

func (f orbitForest) orbits() Orbits {
	size, count := make([]int, len(f.parent)), 0
	for j := range f.parent {
		f.parent[j] = f.root(lp.SignedColumn{Column: j})
		if size[f.parent[j].Column]++; f.parent[j].Column == j {
			count++
		}
	}
	orbits, room := make(Orbits, 0, count), make([]lp.SignedColumn, len(f.parent))
	position := make([]int, len(f.parent)) // of a root's orbit
	for j, root := range f.parent {
		if root.Column == j {
			position[j] = len(orbits)
			orbits = append(orbits, Orbit{Members: room[:0:size[j]], Zero: f.zero[j]})
			room = room[size[j]:]
		}
		orbit := &orbits[position[root.Column]]
		orbit.Members = append(orbit.Members, lp.SignedColumn{Column: j, Negated: root.Negated && !orbit.Zero})
	}
	return orbits
}
