package explain

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// Limits on the picture of a feasible region. Its exact corners take quadratic
// time, both in the number of half-planes and in the length of their numbers.
const (
	maxLabelled = 12
	maxPlotted  = 300
	maxPlotBits = 1 << 16 // the half-planes times the bits of the longest
)

// A plot is the picture of a model with two columns, with its legend.
type plot struct {
	*canvas
	view
	problem *lp.Problem
	planes  []halfPlane
	region  polygon // within the view
	legend  pixel   // where its next line goes
	labels  []pixel // the middles of the names placed so far
}

// drawRegion draws the feasible region, the fixed space and the answer.
func (w *Walk) drawRegion(c *canvas, corner pixel, model sheet) {
	p, answer := w.problems[0], w.answers[0]
	planes := halfPlanes(p)
	if !plottable(planes) {
		c.text(corner, style{colour: faint}, "The feasible region has too many rows or digits to be drawn.")
		return
	}
	c.text(corner, style{bold: true}, "Feasible region")
	marks := landmarks(planes)
	if answer.Status != lp.Infeasible {
		marks = append(marks, point(answer.Primal))
	}
	g := plot{canvas: c, view: newView(marks), problem: p, planes: planes}
	g.region = g.window().within(planes...)
	g.drawAxes(corner.plus(0, lineHeight))
	g.legend = g.corner.plus(plotSize+32, 12)
	g.drawFeasible()
	g.drawEdges()
	if len(w.rounds) > 0 {
		g.drawFixedSpace(model)
	}
	g.drawAnswer(answer)
}

func plottable(planes []halfPlane) bool {
	tooLong := func(h halfPlane) bool {
		bits := 0
		for _, x := range []*big.Rat{h.normal[0], h.normal[1], h.offset} {
			bits += x.Num().BitLen() + x.Denom().BitLen()
		}
		return bits > maxPlotBits/len(planes)
	}
	return len(planes) <= maxPlotted && !slices.ContainsFunc(planes, tooLong)
}

// drawAxes draws the frame and its grid, and settles where the frame stands.
func (g *plot) drawAxes(corner pixel) {
	across, xBase := g.ticks(0)
	up, yBase := g.ticks(1)
	room := 0.0
	for _, t := range up {
		room = max(room, textWidth(t.label))
	}
	g.corner = corner.plus(lineHeight+room+8, 0)
	foot := g.corner.plus(0, plotSize)
	for _, t := range across {
		g.shape(stroke(rule, 0.7), g.corner.plus(t.at, 0), foot.plus(t.at, 0))
		g.text(foot.plus(t.at, 14), style{colour: faint, align: 0.5}, t.label)
	}
	for _, t := range up {
		g.shape(stroke(rule, 0.7), foot.plus(0, -t.at), foot.plus(plotSize, -t.at))
		g.text(foot.plus(-8, -t.at), style{colour: faint, align: 1}, t.label)
	}
	g.box(g.corner, plotSize, plotSize, stroke(faint, 1))
	g.text(foot.plus(plotSize/2, 36), style{align: 0.5}, g.axisTitle(0, xBase))
	g.text(corner.plus(6, plotSize/2), style{align: 0.5, upright: true}, g.axisTitle(1, yBase))
}

func (g *plot) axisTitle(axis int, base *big.Rat) string {
	if base == nil {
		return name(g.problem.Columns[axis].Name)
	}
	return name(g.problem.Columns[axis].Name) + ", counted from " + fitted(base, rat.Format, 40)
}

// note adds a line to the legend, and returns the middle of its sample.
func (g *plot) note(text string) pixel {
	sample := g.legend.plus(12, 0)
	g.text(g.legend.plus(34, 0), style{}, text)
	g.legend.y += cellHeight
	return sample
}

func (g *plot) noteLine(text, paint string) {
	sample := g.note(text)
	g.shape(paint, sample.plus(-12, 0), sample.plus(12, 0))
}

func (g *plot) noteArea(text, paint string) { g.box(g.note(text).plus(-12, -8), 24, 16, paint) }

func (g *plot) drawFeasible() {
	switch paint := fill(blue, 0.2); len(g.region) {
	case 0:
		paint = fill(vermilion, 0.25)
		for _, h := range g.planes {
			g.shape(paint, g.pixels(g.window().within(h.opposite(), g.widened(h)))...)
		}
		g.noteArea("the side that a line rules out", paint)
		g.note("No point is left.")
	case 1, 2:
		paint = stroke(blue, 12) + ` stroke-opacity="0.3"`
		g.shape(paint, g.pixels(g.region)...)
		g.noteLine("feasible", paint)
	default:
		g.shape(paint, g.pixels(g.region)...)
		g.noteArea("feasible", paint)
	}
}

// An edge is the part of the boundary of a half-plane that is in view.
type edge struct {
	halfPlane
	from, to pixel
}

func (g *plot) drawEdges() {
	var edges []edge
	for _, h := range g.planes {
		ends := g.pixels(g.window().along(h))
		if len(ends) != 2 {
			continue
		}
		// The two sides of an equation share their edge.
		if !slices.ContainsFunc(edges, func(e edge) bool { return e.name == h.name && e.from == ends[0] && e.to == ends[1] }) {
			edges = append(edges, edge{h, ends[0], ends[1]})
			g.shape(stroke(faint, 1.2), ends...)
		}
	}
	for _, e := range edges {
		if e.name != "" && len(g.problem.Rows) <= maxLabelled {
			g.labelEdge(e, edges)
		}
	}
}

// labelEdge writes the name of e on its outer side, where the frame and the
// other names and edges leave most room.
func (g *plot) labelEdge(e edge, edges []edge) {
	text, from, to := clip(e.name, 16), e.from, e.to
	half, out := pixel{textWidth(text)/2 + 3, fontSize/2 + 2}, g.outward(e.halfPlane)
	reach := func(d pixel) float64 { return math.Abs(d.x)*half.x + math.Abs(d.y)*half.y }
	best, bestRoom := from, math.Inf(-1)
	for _, t := range []float64{0.08, 0.92, 0.16, 0.84, 0.26, 0.74, 0.38, 0.62, 0.5} {
		away := reach(out) + 2
		at := from.plus(t*(to.x-from.x)+away*out.x, t*(to.y-from.y)+away*out.y)
		x, y := at.x-g.corner.x, at.y-g.corner.y
		room := min(1, x-half.x, plotSize-x-half.x, y-half.y, plotSize-y-half.y)
		for _, other := range g.labels {
			room = min(room, max(math.Abs(at.x-other.x)-2*half.x, math.Abs(at.y-other.y)-2*half.y))
		}
		for _, other := range edges {
			normal := g.outward(other.halfPlane)
			room = min(room, math.Abs(normal.x*(at.x-other.from.x)+normal.y*(at.y-other.from.y))-reach(normal))
		}
		if room > bestRoom {
			best, bestRoom = at, room
		}
	}
	g.labels = append(g.labels, best)
	g.text(best, style{align: 0.5}, text)
}

// drawFixedSpace draws the line, or the point, that the reduction keeps.
func (g *plot) drawFixedSpace(model sheet) {
	direction, dashed := origin(), stroke(green, 2)+` stroke-dasharray="7 6"`
	for _, m := range model.columns {
		if m.class != noClass {
			direction[m.index] = m.factor
		}
	}
	first, second := model.columnLabel(model.columns[0]), model.columnLabel(model.columns[1])
	if direction.equal(origin()) {
		if g.shows(origin()) {
			g.box(g.pixel(origin()).plus(-9, -9), 18, 18, stroke(green, 2))
		}
		g.box(g.note("fixed point "+first+" = "+second+" = 0").plus(-7, -7), 14, 14, stroke(green, 2))
		return
	}
	if model.columns[1].class == noClass {
		first, second = second, "0"
	}
	g.shape(dashed, g.pixels(g.window().along(halfPlane{normal: direction.perpendicular(), offset: new(big.Rat)}))...)
	g.noteLine("fixed line "+first+" = "+second, dashed)
}

func (g *plot) drawAnswer(answer *lp.Certificate) {
	if answer.Status == lp.Infeasible {
		return
	}
	x, cost := point(answer.Primal), point{g.problem.Columns[0].Cost, g.problem.Columns[1].Cost}
	spell := func(p point) string { return fmt.Sprintf("(%s, %s)", fraction(p[0]), fraction(p[1])) }
	if answer.Status == lp.Unbounded {
		g.arrow(g.pixel(x), g.direction(point(answer.Ray)), plotSize/6, vermilion)
		g.dot(g.note("point "+spell(x)), vermilion)
		g.arrow(g.note("ray "+spell(point(answer.Ray))).plus(-12, 0), pixel{1, 0}, 26, vermilion)
	} else {
		if face := g.region.along(halfPlane{normal: cost, offset: cost.dot(x)}); len(face) == 2 && !cost.equal(origin()) {
			g.shape(stroke(vermilion, 3.5), g.pixels(face)...)
			g.noteLine("all optimal points", stroke(vermilion, 3.5))
		}
		g.dot(g.note("optimum "+spell(x)), vermilion)
	}
	g.dot(g.pixel(x), vermilion)
}
