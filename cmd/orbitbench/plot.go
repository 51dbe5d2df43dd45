package main

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"strings"
	"time"
)

// The plot is a square with margins. Its legend is at the top left.
const (
	plotLeft, plotTop, plotSize = 76.0, 24.0, 480.0
	plotWidth, plotHeight       = 660.0, 560.0
)

// A canvas draws on logarithmic axes that both span 10^low to 10^high seconds.
type canvas struct {
	bytes.Buffer
	low, high float64
}

func (c *canvas) x(exponent float64) float64 {
	return plotLeft + plotSize*(exponent-c.low)/(c.high-c.low)
}

func (c *canvas) y(exponent float64) float64 { return plotTop + plotSize - (c.x(exponent) - plotLeft) }

func (c *canvas) line(x1, y1, x2, y2 float64, style string) {
	fmt.Fprintf(c, `<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" %s/>`+"\n", c.x(x1), c.y(y1), c.x(x2), c.y(y2), style)
}

func (c *canvas) text(x, y, angle float64, anchor, text string) {
	fmt.Fprintf(c, `<text transform="translate(%.1f %.1f) rotate(%g)" text-anchor="%s">%s</text>`+"\n", x, y, angle, anchor, html.EscapeString(text))
}

func (c *canvas) dot(x, y float64, stroke, fill, title string) {
	fmt.Fprintf(c, `<circle cx="%.1f" cy="%.1f" r="4" stroke="%s" fill="%s" fill-opacity="0.7"><title>%s</title></circle>`+"\n",
		x, y, stroke, fill, html.EscapeString(title))
}

func exponentOf(d time.Duration) float64 { return math.Log10(max(d, time.Microsecond).Seconds()) }

// plot draws orbitlp's time against the peer's, one dot for each model.
func (r *report) plot() []byte {
	c := &canvas{low: -3, high: -2}
	for _, res := range r.results {
		ours, peer := r.times(res)
		c.low = min(c.low, math.Floor(exponentOf(min(ours, peer))))
		c.high = max(c.high, math.Ceil(exponentOf(max(ours, peer))))
	}
	fmt.Fprintf(c, `<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" font-family="sans-serif" font-size="12" fill="#222">`+"\n", plotWidth, plotHeight)
	c.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	var rivals []string
	for _, p := range r.programs {
		if p.role == rival {
			rivals = append(rivals, p.name)
		}
	}
	peer := strings.Join(rivals, " and ")
	if len(rivals) > 1 {
		peer = "the faster of " + peer
	}
	c.axes(peer)

	// The palette of Okabe and Ito, which the colour-blind can tell apart.
	colours := []string{"#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#000000"}
	legend := func(line int, stroke, fill, text string) {
		x, y := plotLeft+16, plotTop+18+20*float64(line)
		c.dot(x, y, stroke, fill, text)
		c.text(x+10, y+4, 0, "start", text)
	}
	sets := r.bySet()
	for k, results := range sets {
		colour := colours[k%len(colours)]
		legend(k, colour, colour, results[0].set)
		for _, res := range results {
			ours, peer := r.times(res)
			fill := colour
			if fastest(res.entries) == nil || res.entries[0].outcome != answered {
				fill = "none"
			}
			c.dot(c.x(exponentOf(peer)), c.y(exponentOf(ours)), colour, fill, res.model)
		}
	}
	legend(len(sets), "#555", "none", "counted as the cap")
	c.WriteString("</svg>\n")
	return c.Bytes()
}

// axes draws the grid, and diagonals along which the ratio is a power of ten.
func (c *canvas) axes(peer string) {
	for e := c.low; e <= c.high; e++ {
		c.line(e, c.low, e, c.high, `stroke="#e4e4e4"`)
		c.line(c.low, e, c.high, e, `stroke="#e4e4e4"`)
		label := fmt.Sprintf("%g s", math.Pow10(int(e)))
		if e < 0 {
			label = fmt.Sprintf("%g ms", math.Pow10(int(e)+3))
		}
		c.text(c.x(e), plotTop+plotSize+18, 0, "middle", label)
		c.text(plotLeft-8, c.y(e)+4, 0, "end", label)
	}
	for gap := 0.0; gap < min(4, c.high-c.low); gap++ {
		style, label := `stroke="#555"`, "equal"
		if gap > 0 {
			style, label = `stroke="#999" stroke-dasharray="4 4"`, fmt.Sprintf("%g× faster", math.Pow10(int(gap)))
		}
		c.line(c.low+gap, c.low, c.high, c.high-gap, style)
		c.text(c.x(c.high)+8, c.y(c.high-gap)+4, 0, "start", label)
	}
	c.text(plotLeft+plotSize/2, plotHeight-14, 0, "middle", "Time of "+peer)
	c.text(16, plotTop+plotSize/2, -90, "middle", "Time of orbitlp")
}
