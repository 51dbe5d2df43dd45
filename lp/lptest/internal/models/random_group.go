package models

import (
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// RandomGroup is lptest.RandomGroup, which has the documentation.
func RandomGroup(seed uint64, columns int) ([]lp.Generator, error) {
	if columns < 2 || columns > maxSize {
		return nil, invalid("a group needs 2 to %d columns, not %d", maxSize, columns)
	}
	roll := seeded(seed ^ 1<<62) // not the rolls of the problem with the same seed
	a := roll.action(max(2, columns-roll(3)))
	if rest := columns - a.degree; rest > 1 && roll.oneIn(2) {
		a = a.beside(roll.action(rest))
	}
	label := roll.order(columns)
	var generators []lp.Generator
	for _, images := range a.generators {
		var g lp.Generator
		for from, to := range images {
			if from != to {
				g = append(g, lp.Move{From: label[from], To: lp.SignedColumn{Column: label[to]}})
			}
		}
		if g != nil {
			slices.SortFunc(g, func(s, t lp.Move) int { return s.From - t.From })
			generators = append(generators, g)
		}
	}
	return generators, nil
}

// An action is a group of permutations of the points 0, …, degree−1.
type action struct {
	degree     int
	generators [][]int // the image of each point
}

func (a *action) add(image func(point int) int) {
	images := make([]int, a.degree)
	for point := range images {
		images[point] = image(point)
	}
	a.generators = append(a.generators, images)
}

// action returns a group that moves at least two and at most n points.
func (roll dice) action(n int) action {
	kind := roll(8)
	if n < 4 || kind < 2 {
		return roll.basicAction(n)
	}
	rows := 2 + roll(int(math.Sqrt(float64(n)))-1)
	switch kind {
	case 2:
		return roll.basicAction(rows).grid(roll.basicAction(n/rows), false)
	case 3:
		return roll.basicAction(n/rows).grid(roll.basicAction(rows), true)
	case 4:
		return roll.basicAction(n/2).grid(action{degree: 2}, false)
	case 5:
		first := 2 + roll(n-3)
		return roll.basicAction(first).beside(roll.basicAction(n - first))
	}
	points := 3
	for (points+1)*points/2 <= n {
		points++
	}
	return roll.basicAction(points).onPairs()
}

// basicAction returns the cyclic, the dihedral or the symmetric group on n ≥ 2 points.
func (roll dice) basicAction(n int) action {
	a := action{degree: n}
	a.add(func(p int) int { return (p + 1) % n })
	switch kind := roll(3); {
	case n == 2:
	case kind == 1:
		a.add(func(p int) int { return n - 1 - p })
	case kind == 2:
		a.add(func(p int) int {
			if p < 2 {
				return 1 - p
			}
			return p
		})
	}
	return a
}

// beside returns the direct product of a and b, each on points of its own.
func (a action) beside(b action) action {
	product := action{degree: a.degree + b.degree}
	for k, g := range slices.Concat(a.generators, b.generators) {
		start := 0
		if k >= len(a.generators) {
			start = a.degree
		}
		product.add(func(p int) int {
			if p < start || p >= start+len(g) {
				return p
			}
			return start + g[p-start]
		})
	}
	return product
}

// grid returns the group in which a permutes the rows of a grid and b its columns. In the
// wreath product b acts within each row separately.
func (a action) grid(b action, wreath bool) action {
	product, width := action{degree: a.degree * b.degree}, b.degree
	for _, g := range a.generators {
		product.add(func(p int) int { return g[p/width]*width + p%width })
	}
	for _, g := range b.generators {
		product.add(func(p int) int {
			if wreath && p >= width {
				return p
			}
			return p - p%width + g[p%width]
		})
	}
	return product
}

// onPairs returns the action on the unordered pairs of points, the edges of a complete graph.
func (a action) onPairs() action {
	pairs := make([][2]int, a.degree*(a.degree-1)/2)
	for pair := range subsets(a.degree, 2) {
		pairs[pairIndex(pair[0], pair[1])] = [2]int(pair)
	}
	edges := action{degree: len(pairs)}
	for _, g := range a.generators {
		edges.add(func(e int) int { return pairIndex(g[pairs[e][0]], g[pairs[e][1]]) })
	}
	return edges
}

// pairIndex numbers the pairs of distinct points 0, 1, 2, … by their greater point, then their lesser.
func pairIndex(u, v int) int { return max(u, v)*(max(u, v)-1)/2 + min(u, v) }
