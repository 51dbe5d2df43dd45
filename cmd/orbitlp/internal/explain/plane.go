package explain

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// The geometry of a model with two columns is exact, because its numbers may be
// beyond float64, or differ only in digits that a float64 lacks.

// A point is also a vector.
type point [2]*big.Rat

func add(x, y *big.Rat) *big.Rat { return new(big.Rat).Add(x, y) }
func sub(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }
func mul(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
func quo(x, y *big.Rat) *big.Rat { return new(big.Rat).Quo(x, y) }
func abs(x *big.Rat) *big.Rat    { return new(big.Rat).Abs(x) }

func larger(numbers ...*big.Rat) *big.Rat { return slices.MaxFunc(numbers, rat.Cmp) }

func origin() point { return point{new(big.Rat), new(big.Rat)} }

func (p point) dot(q point) *big.Rat   { return add(mul(p[0], q[0]), mul(p[1], q[1])) }
func (p point) times(t *big.Rat) point { return point{mul(p[0], t), mul(p[1], t)} }
func (p point) plus(q point) point     { return point{add(p[0], q[0]), add(p[1], q[1])} }
func (p point) minus(q point) point    { return point{sub(p[0], q[0]), sub(p[1], q[1])} }
func (p point) equal(q point) bool     { return rat.Equal(p[0], q[0]) && rat.Equal(p[1], q[1]) }
func (p point) atMost(q point) bool    { return p[0].Cmp(q[0]) <= 0 && p[1].Cmp(q[1]) <= 0 }
func (p point) perpendicular() point   { return point{new(big.Rat).Neg(p[1]), p[0]} }
func (p point) maximumNorm() *big.Rat  { return larger(abs(p[0]), abs(p[1])) }

// A halfPlane is normal·x ≤ offset. Its name is that of its row, and empty for
// the bound of a column.
type halfPlane struct {
	normal point
	offset *big.Rat
	name   string
}

func (h halfPlane) opposite() halfPlane {
	return halfPlane{h.normal.times(rat.Int(-1)), new(big.Rat).Neg(h.offset), h.name}
}

// halfPlanes returns the finite sides of the rows and columns of p.
func halfPlanes(p *lp.Problem) []halfPlane {
	var all []halfPlane
	enter := func(normal point, b lp.Bounds, name string) {
		if b.Upper != nil {
			all = append(all, halfPlane{normal, b.Upper, name})
		}
		if b.Lower != nil {
			all = append(all, halfPlane{normal, b.Lower, name}.opposite())
		}
	}
	for i, row := range p.Rows {
		normal := origin()
		for _, e := range p.Matrix.Row(i) {
			normal[e.Index] = p.Matrix.Values()[e.Value]
		}
		enter(normal, row.Bounds, name(row.Name))
	}
	for j, column := range p.Columns {
		normal := origin()
		normal[j] = rat.Int(1)
		enter(normal, column.Bounds, "")
	}
	return all
}

// A polygon is convex, and lists its corners in order. It may have shrunk to a
// segment, a point or nothing.
type polygon []point

func rectangle(low, high point) polygon {
	return polygon{low, {high[0], low[1]}, high, {low[0], high[1]}}
}

// within returns the part of the polygon in all the half-planes, by the method
// of Sutherland and Hodgman.
func (g polygon) within(planes ...halfPlane) polygon {
	for _, h := range planes {
		excess := make([]*big.Rat, len(g))
		for k, p := range g {
			excess[k] = sub(h.normal.dot(p), h.offset)
		}
		var kept polygon
		for k, p := range g {
			next := (k + 1) % len(g)
			if excess[k].Sign() <= 0 {
				kept = append(kept, p)
			}
			if excess[k].Sign()*excess[next].Sign() < 0 {
				kept = append(kept, p.plus(g[next].minus(p).times(quo(excess[k], sub(excess[k], excess[next])))))
			}
		}
		if g = slices.CompactFunc(kept, point.equal); len(g) > 1 && g[0].equal(g[len(g)-1]) {
			g = g[:len(g)-1]
		}
	}
	return g
}

// along returns the part of the polygon on the edge of h.
func (g polygon) along(h halfPlane) polygon { return g.within(h, h.opposite()) }

// landmarks returns the points that a picture of the half-planes should show:
// the vertices of their intersection. If it has none, they are a point on each
// edge and the crossings of the first few.
func landmarks(planes []halfPlane) []point {
	// In whole numbers up to H, Cramer's rule keeps every crossing within 2H².
	height := rat.Int(1)
	for _, h := range planes {
		whole := new(big.Int).Mul(h.normal[0].Denom(), h.normal[1].Denom())
		whole.Mul(whole, h.offset.Denom())
		height = larger(height, mul(new(big.Rat).SetInt(whole), larger(h.normal.maximumNorm(), abs(h.offset))))
	}
	far := mul(rat.Int(3), mul(height, height))
	world := rectangle(point{far, far}.times(rat.Int(-1)), point{far, far})
	isFar := func(p point) bool { return rat.Equal(p.maximumNorm(), far) }
	marks := slices.DeleteFunc(slices.Clone(world).within(planes...), isFar)
	if len(marks) > 0 {
		return marks
	}
	edges := slices.DeleteFunc(slices.Clone(planes), func(h halfPlane) bool { return h.normal.equal(origin()) })
	for k, h := range edges {
		marks = append(marks, h.normal.times(quo(h.offset, h.normal.dot(h.normal))))
		if k < maxLabelled {
			for _, other := range edges[:k] {
				marks = append(marks, slices.DeleteFunc(world.along(h).along(other), isFar)...)
			}
		}
	}
	return marks
}
