package detect

import (
	"math"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/graph"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// An encoding is a graph whose automorphisms are the symmetries of a system.
//
// Its first vertices are the columns. The others are left sides of inequalities,
// each coloured by the right-hand sides that it has and joined to its columns by
// its coefficients. No two left sides are equal, so an automorphism is determined
// by what it does to the columns.
//
// Both a column and a left side have a negative, which a symmetry may or may not
// send them to. Where the two differ in something that symmetries keep, the
// lesser stands for both. Otherwise each gets a vertex.
type encoding struct {
	graph.Graph
	*system.Grouping
	literals []lp.SignedColumn // by vertex, for the vertices that are columns
	first    []int32           // by column: its first vertex; one more at the end
	lefts    []system.LeftSide // by vertex, for the others

	// Scratch for decode, by column.
	moved, reached number.IndexSet
	target         []system.SignedClass
}

// negationLabel is on the edge between x and −x. No coefficient is zero.
const negationLabel = int32(number.Zero)

func encode(g *system.Grouping, signed bool) *encoding {
	n := len(g.Columns)
	e := &encoding{Grouping: g, moved: number.NewIndexSet(n), reached: number.NewIndexSet(n), target: make([]system.SignedClass, n)}
	e.addColumns(signed)
	e.addLeftSides()
	e.addEdges()
	return e
}

func (e *encoding) addColumns(signed bool) {
	n := len(e.Columns)
	e.first, e.literals = make([]int32, n+1), make([]lp.SignedColumn, 0, n)
	e.Colours = make([]uint64, 0, n+e.Normals.Len())
	palette := number.NewVectors(4, 0, 0)
	colour := func(a system.Attributes) uint64 {
		terms := [4]number.Term{{Index: 0, Value: a.Cost}, {Index: 1, Value: a.Lower}, {Index: 2, Value: a.Upper}, {Index: 3}}
		if a.Integer {
			terms[3].Value = number.One
		}
		return uint64(palette.Add(terms[:]))
	}
	var plus, minus uint64
	for j, a := range e.Columns {
		if j == 0 || a != e.Columns[j-1] {
			if plus, minus = colour(a), math.MaxUint64; signed {
				minus = colour(a.Signed(true))
			}
		}
		if plus <= minus {
			e.literals, e.Colours = append(e.literals, lp.SignedColumn{Column: j}), append(e.Colours, plus)
		}
		if minus <= plus {
			e.literals, e.Colours = append(e.literals, lp.SignedColumn{Column: j, Negated: true}), append(e.Colours, minus)
		}
		e.first[j+1] = int32(len(e.literals))
	}
}

// end returns the edge from a left side to the column of one of its terms. Of
// two vertices for the column it takes the one with a positive coefficient.
func (e *encoding) end(t number.Term, sign number.ID) graph.Edge {
	v, x := e.first[t.Index], sign*t.Value
	if x < 0 && e.first[t.Index+1] > v+1 {
		return graph.Edge{To: v + 1, Label: int32(-x)}
	}
	if e.literals[v].Negated {
		x = -x
	}
	return graph.Edge{To: v, Label: int32(x)}
}

// addLeftSides uses colours from 2³² on, above those of the columns.
func (e *encoding) addLeftSides() {
	// List the right-hand sides of each direction with their counts, as a vector.
	offset := int32(e.Numbers.Len())
	sides := make([][]number.Term, 2*e.Normals.Len())
	room := make([]number.Term, len(e.Groups))
	for k, g := range e.Groups {
		list := &sides[g.Direction()]
		if *list == nil {
			*list = room[k : k : k+1]
		}
		*list = append(*list, number.Term{Index: offset + int32(g.RHS), Value: number.ID(g.Size)})
	}
	palette := number.NewVectors(2*int(offset), 0, 0)
	for normal := range int32(e.Normals.Len()) {
		plus, minus := palette.Add(sides[2*normal]), palette.Add(sides[2*normal+1])
		plusKey, minusKey := uint64(plus), uint64(minus)
		if plus == minus {
			plusKey, minusKey = e.invariant(system.LeftSide{Normal: normal, Factor: 1}), e.invariant(system.LeftSide{Normal: normal, Factor: -1})
		}
		if len(e.Normals.At(normal)) == 0 {
			continue // every symmetry fixes 0 ≤ b
		}
		if plusKey <= minusKey {
			e.lefts, e.Colours = append(e.lefts, system.LeftSide{Normal: normal, Factor: 1}), append(e.Colours, number.Pair(plus+1, minus))
		}
		if minusKey <= plusKey {
			e.lefts, e.Colours = append(e.lefts, system.LeftSide{Normal: normal, Factor: -1}), append(e.Colours, number.Pair(minus+1, plus))
		}
	}
}

// invariant hashes a left side in a way that no symmetry changes.
func (e *encoding) invariant(left system.LeftSide) (hash uint64) {
	for _, t := range e.Normals.At(left.Normal) {
		edge := e.end(t, left.Factor)
		hash += number.Mix(number.Pair(int32(e.Colours[edge.To]), edge.Label))
	}
	return hash
}

func (e *encoding) addEdges() {
	n, total := len(e.literals), 0
	for _, left := range e.lefts {
		total += len(e.Normals.At(left.Normal))
	}
	e.Start = make([]int, len(e.Colours)+1)
	e.Edges = make([]graph.Edge, total+2*(n-len(e.Columns)), 2*total+2*(n-len(e.Columns)))
	for k, left := range e.lefts {
		e.Start[n+k] = len(e.Edges)
		for _, t := range e.Normals.At(left.Normal) {
			edge := e.end(t, left.Factor)
			e.Edges = append(e.Edges, edge)
			e.Start[edge.To]++
		}
	}
	e.Start[len(e.Colours)] = len(e.Edges)
	// Turn the degrees of the columns into ends, and fill each list backwards.
	end := 0
	for v, x := range e.literals {
		end += e.Start[v]
		e.Start[v] = end
		if first := e.first[x.Column]; e.first[x.Column+1] == first+2 {
			e.Edges[end] = graph.Edge{To: 2*first + 1 - int32(v), Label: negationLabel}
			end++
		}
	}
	for v := len(e.Colours) - 1; v >= n; v-- {
		for _, edge := range e.Edges[e.Start[v]:e.Start[v+1]] {
			e.Start[edge.To]--
			e.Edges[e.Start[edge.To]] = graph.Edge{To: int32(v), Label: edge.Label}
		}
	}
}

// decode returns what a permutation of the vertices does to the columns. It
// fails if that is not a permutation.
func (e *encoding) decode(automorphism []graph.Move) (perm.Permutation, bool) {
	defer e.moved.Clear()
	defer e.reached.Clear()
	for _, m := range automorphism {
		if int(max(m.From, m.To)) >= len(e.literals) {
			continue
		}
		if from, to := e.literals[m.From], e.literals[m.To]; m.From == e.first[from.Column] {
			e.target[from.Column] = system.SignedClassOf(to.Column, from.Negated != to.Negated)
			e.moved.Add(int32(from.Column))
			e.reached.Add(int32(to.Column))
		}
	}
	columns := e.moved.Sorted()
	moves := make([]lp.Move, len(columns))
	for k, j := range columns {
		if !e.reached.Holds[j] {
			return perm.Permutation{}, false
		}
		moves[k] = lp.Move{From: int(j), To: lp.SignedColumn{Column: int(e.target[j].Class()), Negated: e.target[j] < 0}}
	}
	return perm.Trusted(moves), len(columns) > 0
}
