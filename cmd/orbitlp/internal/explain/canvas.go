package explain

import (
	"bytes"
	"fmt"
	"strings"
)

// Colours. Those of the classes are Okabe and Ito's, which readers who are
// colour-blind can tell apart.
const (
	ink       = "#1f2933"
	faint     = "#66727f"
	rule      = "#d9dee3"
	blue      = "#0072b2"
	vermilion = "#d55e00"
	green     = "#009e73"
)

func classColour(class int) string {
	if class == noClass {
		return faint
	}
	colours := [...]string{blue, "#e69f00", green, "#cc79a7", vermilion, "#56b4e9"}
	return colours[class%len(colours)]
}

// All text is in a fixed-width font, so that its length is known.
const (
	fontSize   = 13.0
	advance    = 0.605 // the width of a character over the size of its font
	lineHeight = 20.0
)

func textWidth(text string) float64 { return float64(cells(text)) * fontSize * advance }

// A pixel is a place in the picture, with y running down.
type pixel struct{ x, y float64 }

func (p pixel) plus(x, y float64) pixel { return pixel{p.x + x, p.y + y} }

// A style says how text stands at its place. The zero value is plain ink that
// starts there.
type style struct {
	colour  string
	align   float64 // the share of the text before the place: 0, 1/2 or 1
	size    float64
	bold    bool
	upright bool // read from bottom to top
}

// A canvas collects SVG elements, and grows to hold them.
type canvas struct {
	body   bytes.Buffer
	extent pixel
}

func (c *canvas) reach(p pixel) { c.extent = pixel{max(c.extent.x, p.x), max(c.extent.y, p.y)} }

// text writes one line, whose middle height is at p.
func (c *canvas) text(p pixel, s style, text string) {
	if text == "" {
		return
	}
	size, attributes := fontSize, ""
	if s.size != 0 {
		size, attributes = s.size, fmt.Sprintf(` font-size="%g"`, s.size)
	}
	if s.colour != "" {
		attributes += ` fill="` + s.colour + `"`
	}
	if s.bold {
		attributes += ` font-weight="bold"`
	}
	attributes += [...]string{"", ` text-anchor="middle"`, ` text-anchor="end"`}[int(2*s.align)]
	if s.upright {
		attributes += fmt.Sprintf(` transform="rotate(-90 %.1f %.1f)"`, p.x, p.y)
	} else {
		c.reach(p.plus((1-s.align)*textWidth(text)*size/fontSize, size/2))
	}
	fmt.Fprintf(&c.body, `<text x="%.1f" y="%.1f"%s>%s</text>`+"\n", p.x, p.y+0.35*size, attributes, escape(text))
}

// escape makes text safe between tags. Names have lost their control characters.
func escape(text string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(text)
}

func (c *canvas) box(corner pixel, width, height float64, paint string) {
	c.reach(corner.plus(width, height))
	fmt.Fprintf(&c.body, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" %s/>`+"\n", corner.x, corner.y, width, height, paint)
}

func (c *canvas) dot(p pixel, colour string) {
	fmt.Fprintf(&c.body, `<circle cx="%.1f" cy="%.1f" r="6" fill="%s" stroke="white" stroke-width="1.5"/>`+"\n", p.x, p.y, colour)
}

// shape draws a polygon, or a line if it has two corners.
func (c *canvas) shape(paint string, corners ...pixel) {
	if len(corners) == 0 {
		return
	}
	c.body.WriteString(`<path d="M`)
	for _, p := range corners {
		c.reach(p)
		fmt.Fprintf(&c.body, " %.1f %.1f", p.x, p.y)
	}
	if len(corners) != 2 {
		c.body.WriteByte('Z')
	}
	fmt.Fprintf(&c.body, `" %s/>`+"\n", paint)
}

// arrow draws from p along a direction of length one.
func (c *canvas) arrow(p, direction pixel, length float64, colour string) {
	at := func(along, across float64) pixel {
		return p.plus(along*direction.x-across*direction.y, along*direction.y+across*direction.x)
	}
	c.shape(stroke(colour, 2), p, at(length-9, 0))
	c.shape(fill(colour, 1), at(length, 0), at(length-11, 5), at(length-11, -5))
}

func fill(colour string, opacity float64) string {
	return fmt.Sprintf(`fill="%s" fill-opacity="%g"`, colour, opacity)
}

func stroke(colour string, width float64) string {
	return fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%g" stroke-linecap="round" stroke-linejoin="round"`, colour, width)
}

// document returns the whole picture, on white.
func (c *canvas) document(title string) []byte {
	size := c.extent.plus(margin, margin)
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f" role="img"
 font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="%[3]g" fill="%[4]s">
<title>%[5]s</title>
<rect width="100%%" height="100%%" fill="white"/>
%[6]s</svg>
`, size.x, size.y, fontSize, ink, escape(title), c.body.Bytes())
}
