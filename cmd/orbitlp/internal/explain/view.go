package explain

import (
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/rat"
)

const plotSize = 420.0

// A view lays a rectangle of the plane over a square of the picture.
type view struct {
	low, size point
	corner    pixel // top left
}

// newView returns a view with room around the marks. It shows the origin if that
// is near, and scales both axes alike unless the marks would then be a sliver.
func newView(marks []point) view {
	low, size := span(append(marks, origin()))
	if size.equal(origin()) {
		low, size = span([]point{{rat.Int(-1), rat.Int(-1)}, {rat.Int(1), rat.Int(1)}})
	} else if ownLow, own := span(marks); !own.equal(origin()) && !size.atMost(own.times(rat.Int(4))) {
		low, size = ownLow, own
	}
	var v view
	for axis, extent := range size {
		if longest := size.maximumNorm(); extent.Sign() == 0 || mul(extent, rat.Int(5)).Cmp(longest) > 0 {
			extent = longest
		}
		v.size[axis] = mul(extent, big.NewRat(8, 5))
		v.low[axis] = sub(low[axis], quo(sub(v.size[axis], size[axis]), rat.Int(2)))
	}
	return v
}

// span returns the least rectangle around the marks.
func span(marks []point) (low, size point) {
	for axis := range low {
		order := func(p, q point) int { return rat.Cmp(p[axis], q[axis]) }
		low[axis] = slices.MinFunc(marks, order)[axis]
		size[axis] = sub(slices.MaxFunc(marks, order)[axis], low[axis])
	}
	return low, size
}

func (v view) window() polygon { return rectangle(v.low, v.low.plus(v.size)) }

func (v view) shows(p point) bool { return v.low.atMost(p) && p.atMost(v.low.plus(v.size)) }

// widened returns h with its edge moved out by a few pixels.
func (v view) widened(h halfPlane) halfPlane {
	reach := point{mul(h.normal[0], v.size[0]), mul(h.normal[1], v.size[1])}
	h.offset = add(h.offset, quo(reach.maximumNorm(), rat.Int(40)))
	return h
}

// share returns how far along an axis the coordinate x lies, in pixels.
func (v view) share(axis int, x *big.Rat) float64 {
	f, _ := quo(sub(x, v.low[axis]), v.size[axis]).Float64()
	return plotSize * f
}

func (v view) pixel(p point) pixel { return v.corner.plus(v.share(0, p[0]), plotSize-v.share(1, p[1])) }

func (v view) pixels(g polygon) []pixel {
	corners := make([]pixel, len(g))
	for k, p := range g {
		corners[k] = v.pixel(p)
	}
	return corners
}

// unit returns the direction of a vector that is not zero and is already in the
// view's proportions, with y turned down.
func unit(p point) pixel {
	x, _ := quo(p[0], p.maximumNorm()).Float64()
	y, _ := quo(p[1], p.maximumNorm()).Float64()
	return pixel{x / math.Hypot(x, y), -y / math.Hypot(x, y)}
}

func (v view) direction(ray point) pixel {
	return unit(point{quo(ray[0], v.size[0]), quo(ray[1], v.size[1])})
}

// outward returns the direction that leads straight out of h in the picture.
func (v view) outward(h halfPlane) pixel {
	return unit(point{mul(h.normal[0], v.size[0]), mul(h.normal[1], v.size[1])})
}

// A tick is a round number on an axis.
type tick struct {
	at    float64 // in pixels from the low end
	label string
}

// ticks returns a few ticks for an axis. Where short labels could not tell them
// apart, the labels count from a base, which is then not nil.
func (v view) ticks(axis int) (ticks []tick, base *big.Rat) {
	const digits = 5
	step := roundStep(quo(v.size[axis], rat.Int(6)))
	steps := quo(v.low[axis], step)
	first := mul(step, new(big.Rat).SetInt(new(big.Int).Div(steps.Num(), steps.Denom())))
	offset := new(big.Rat)
	if abs(steps).Cmp(rat.Int(10_000)) > 0 {
		base = add(first, step)
		offset = base
	}
	for x := add(first, step); v.share(axis, x) < plotSize; x = add(x, step) {
		ticks = append(ticks, tick{v.share(axis, x), rat.Approx(sub(x, offset), digits)})
	}
	return ticks, base
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at
// least x > 0.
func roundStep(x *big.Rat) *big.Rat {
	exponent := int64(math.Floor(rat.Log2(x)*math.Log10(2))) - 1
	ten := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(max(exponent, -exponent)), nil))
	if exponent < 0 {
		ten.Inv(ten)
	}
	for ; ; ten = mul(ten, rat.Int(10)) {
		for _, factor := range []int64{1, 2, 5} {
			if step := mul(ten, rat.Int(factor)); step.Cmp(x) >= 0 {
				return step
			}
		}
	}
}
