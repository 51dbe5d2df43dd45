package models

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// A group acts on the columns of a model in the making.
type group struct {
	columns    int
	generators []map[int]lp.SignedColumn // the images of the columns that each moves
	orbits     []orbit
	orbitOf    []int // by column
	maxImages  int   // of a row
}

// On the fixed space the members of an orbit are equal, each with its sign, and
// zero if the orbit holds both x and −x.
type orbit struct {
	members []lp.SignedColumn
	zero    bool
}

// degree returns the number of columns that the generators need.
func degree(generators []lp.Generator) int {
	n := 0
	for _, g := range generators {
		for _, m := range g {
			n = max(n, min(m.From, maxSize)+1)
		}
	}
	return n
}

func newGroup(columns int, generators []lp.Generator) (*group, error) {
	g := &group{columns: columns, orbitOf: make([]int, columns), maxImages: 4 * columns}
	for k, moves := range generators {
		images, reached := map[int]lp.SignedColumn{}, map[int]bool{}
		for _, m := range moves {
			images[m.From], reached[m.To.Column] = m.To, true
		}
		stray := func(m lp.Move) bool { return m.From < 0 || m.From >= columns || !reached[m.From] }
		if len(images) < len(moves) || slices.ContainsFunc(moves, stray) {
			return nil, invalid("generator %d is not a permutation of %d columns", k, columns)
		}
		g.generators = append(g.generators, images)
	}
	seen := make(map[lp.SignedColumn]bool, columns)
	for j := range columns {
		if x := (lp.SignedColumn{Column: j}); !seen[x] && !seen[lp.SignedColumn{Column: j, Negated: true}] {
			g.orbits = append(g.orbits, g.explore(x, seen))
		}
	}
	return g, nil
}

// explore returns the orbit of start, which is the next, and marks its members as seen.
func (g *group) explore(start lp.SignedColumn, seen map[lp.SignedColumn]bool) orbit {
	o := orbit{members: []lp.SignedColumn{start}}
	seen[start] = true
	for k := 0; k < len(o.members); k++ {
		x := o.members[k]
		g.orbitOf[x.Column] = len(g.orbits)
		for _, images := range g.generators {
			y, moved := images[x.Column]
			y.Negated = y.Negated != x.Negated
			switch {
			case !moved || seen[y]:
			case seen[lp.SignedColumn{Column: y.Column, Negated: !y.Negated}]:
				o.zero = true
			default:
				seen[y] = true
				o.members = append(o.members, y)
			}
		}
	}
	return o
}

// fixedVector returns the point of the fixed space that has value(k) at the
// first member of orbit k.
func (g *group) fixedVector(value func(k int) *big.Rat) []*big.Rat {
	v := zeros(g.columns)
	for k, o := range g.orbits {
		addMultiple(v, value(k), o.sum())
	}
	return v
}

// sum returns the sum of the signed members, which the group fixes.
func (o orbit) sum() []lp.Term {
	if o.zero {
		return nil
	}
	terms := make([]lp.Term, len(o.members))
	for k, x := range o.members {
		terms[k] = lp.Times(sign(x), x.Column)
	}
	return terms
}

func sign(x lp.SignedColumn) *big.Rat { return negatedIf(x.Negated, big.NewRat(1, 1)) }

// rowOrbit returns the distinct images of a row. To keep them few it drops terms
// from the row as needed: one term has at most 2n images.
func (g *group) rowOrbit(row []lp.Term) [][]lp.Term {
	if len(g.generators) == 0 {
		return [][]lp.Term{row}
	}
	var images [][]lp.Term
	seen := map[string]bool{}
	visit := func(image []lp.Term) {
		slices.SortFunc(image, func(s, t lp.Term) int { return cmp.Compare(s.Column, t.Column) })
		if key := fmt.Sprint(image); !seen[key] {
			seen[key] = true
			images = append(images, image)
		}
	}
	visit(slices.Clone(row))
	for k := 0; k < len(images); k++ {
		if len(images) > g.maxImages {
			return g.rowOrbit(row[:len(row)/2])
		}
		for _, generator := range g.generators {
			image := slices.Clone(images[k])
			for at, t := range image {
				if y, moved := generator[t.Column]; moved {
					image[at] = lp.Times(negatedIf(y.Negated, t.Coefficient), y.Column)
				}
			}
			visit(image)
		}
	}
	return images
}
