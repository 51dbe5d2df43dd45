package explain

import (
	"fmt"
	"strings"
)

// The most rows and columns that are drawn with their names and numbers.
const (
	maxDrawnRows    = 48
	maxDrawnColumns = 36
)

const (
	cellHeight  = 26.0
	blockGap    = 4.0 // between classes
	patternSize = 384.0
	patternBins = 64
	fewClasses  = 24
)

func (s sheet) detailed() bool {
	return len(s.rows) <= maxDrawnRows && len(s.columns) <= maxDrawnColumns
}

// uprightLabels reports whether the names of the columns are too long to lie
// side by side, and returns the width of the longest.
func (s sheet) uprightLabels() (upright bool, longest float64) {
	for _, m := range s.columns {
		longest = max(longest, textWidth(s.columnLabel(m)))
	}
	return longest > textWidth("-x100"), longest
}

// headHeight returns the room that the names of the columns need.
func (s sheet) headHeight() float64 {
	if s.detailed() {
		if upright, longest := s.uprightLabels(); upright {
			return longest + 6
		}
	}
	return lineHeight
}

// draw draws the sheet from the given corner, with the names of the columns above
// that, and returns its right edge.
func (s sheet) draw(c *canvas, corner pixel) float64 {
	if !s.detailed() {
		return s.drawPattern(c, corner)
	}
	texts, cellWidth := s.cellTexts()
	labels := []string{s.problem.Sense.String()[:3]}
	labelWidth := textWidth(labels[0])
	for k, m := range s.rows {
		labels = append(labels, s.rowLabel(m))
		labelWidth = max(labelWidth, textWidth(labels[1+k]))
	}
	// The costs are line 0, and a class by themselves.
	lines := append([]member{{class: noClass - 1}}, s.rows...)
	xs, ys := edges(s.columns, corner.x+labelWidth+10, cellWidth), edges(lines, corner.y, cellHeight)
	for _, down := range runs(lines) {
		for _, across := range runs(s.columns) {
			opacity := 0.2
			if down.from == 0 {
				opacity = 0.45
			}
			c.box(pixel{xs[across.from], ys[down.from]}, float64(across.to-across.from)*cellWidth, float64(down.to-down.from)*cellHeight,
				`rx="3" `+fill(classColour(across.class), opacity))
		}
	}
	upright, _ := s.uprightLabels()
	for k, m := range s.columns {
		if at := (pixel{xs[k] + cellWidth/2, corner.y}); upright {
			c.text(at.plus(0, -6), style{upright: true}, s.columnLabel(m))
		} else {
			c.text(at.plus(0, -12), style{align: 0.5}, s.columnLabel(m))
		}
	}
	right := xs[len(s.columns)]
	for k, line := range texts {
		y, after := ys[k]+cellHeight/2, ""
		c.text(pixel{corner.x + labelWidth, y}, style{align: 1, bold: k == 0}, labels[k])
		for at, text := range line {
			c.text(pixel{xs[at] + cellWidth/2, y}, style{align: 0.5}, text)
		}
		if k > 0 {
			after = relation(s.rowBounds(lines[k]), decimal)
		} else if s.problem.Constant.Sign() != 0 {
			after = "plus " + decimal(s.problem.Constant)
		}
		c.text(pixel{xs[len(line)] + 8, y}, style{}, after)
		right = max(right, xs[len(line)]+8+textWidth(after))
	}
	return right
}

// cellTexts returns the entries as text, and a width that holds each.
func (s sheet) cellTexts() (texts [][]string, width float64) {
	if upright, longest := s.uprightLabels(); !upright {
		width = longest
	}
	for _, line := range s.entries() {
		text := make([]string, len(line))
		for k, x := range line {
			if x != nil {
				text[k] = brief(x)
				width = max(width, textWidth(text[k]))
			}
		}
		texts = append(texts, text)
	}
	return texts, max(width+10, cellHeight)
}

// edges returns where each member starts, and where the last ends.
func edges(members []member, start, size float64) []float64 {
	all := []float64{start}
	for k := range members {
		if start += size; k+1 < len(members) && members[k+1].class != members[k].class {
			start += blockGap
		}
		all = append(all, start)
	}
	return all
}

// drawPattern draws where the nonzeros are, and the classes if they are few.
func (s sheet) drawPattern(c *canvas, corner pixel) float64 {
	const bar = 8.0
	rowClasses, columnClasses := runs(s.rows), runs(s.columns)
	s.shadeBins(c, corner, len(columnClasses) <= fewClasses)
	share := func(at int, members []member) float64 { return patternSize * float64(at) / float64(len(members)) }
	if len(columnClasses) <= fewClasses {
		for _, r := range columnClasses {
			x := share(r.from, s.columns)
			c.box(corner.plus(x, -bar-blockGap), share(r.to, s.columns)-x, bar, fill(classColour(r.class), 1))
			c.shape(stroke("white", 1.5), corner.plus(x, 0), corner.plus(x, patternSize))
		}
	}
	if len(rowClasses) <= fewClasses {
		for _, r := range rowClasses {
			y := share(r.from, s.rows)
			c.shape(stroke("white", 1.5), corner.plus(0, y), corner.plus(patternSize, y))
		}
	}
	c.box(corner, patternSize, patternSize, stroke(faint, 1))
	return corner.x + patternSize
}

// shadeBins shades each cell of a grid by its number of nonzeros.
func (s sheet) shadeBins(c *canvas, corner pixel, coloured bool) {
	const shades = 4
	down, across := min(len(s.rows), patternBins), min(len(s.columns), patternBins)
	counts, most := s.binCounts(down, across)
	width, height := patternSize/float64(max(across, 1)), patternSize/float64(max(down, 1))
	for x := range across {
		var paths [shades]strings.Builder
		for y := range down {
			if n := counts[y*across+x]; n > 0 {
				at := corner.plus(float64(x)*width, float64(y)*height)
				fmt.Fprintf(&paths[(shades*n-1)/most], "M%.5g %.5gh%.4gv%.4gh%.4gz", at.x, at.y, width, height, -width)
			}
		}
		colour := ink
		if coloured {
			colour = classColour(s.columns[int((float64(x)+0.5)/float64(across)*float64(len(s.columns)))].class)
		}
		for shade := range paths {
			if paths[shade].Len() > 0 {
				fmt.Fprintf(&c.body, `<path d="%s" %s shape-rendering="crispEdges"/>`+"\n", paths[shade].String(), fill(colour, float64(shade+1)/(shades+1)))
			}
		}
	}
}

// binCounts counts the nonzeros in each cell of a grid laid over the sheet.
func (s sheet) binCounts(down, across int) (counts []int, most int) {
	bin := func(at, of, bins int) int { return int(int64(at) * int64(bins) / int64(of)) }
	counts = make([]int, down*across)
	position := positions(s.columns)
	for k, row := range s.rows {
		line := counts[bin(k, len(s.rows), down)*across:]
		for _, e := range s.problem.Matrix.Row(row.index) {
			at := bin(position[e.Index], len(s.columns), across)
			line[at]++
			most = max(most, line[at])
		}
	}
	return counts, most
}
