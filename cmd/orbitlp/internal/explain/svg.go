package explain

import (
	"io"
)

const (
	margin = 28.0
	gutter = 96.0 // between the two matrices
)

// WriteSVG draws the model's matrix, sorted into its classes, beside the reduced
// one. A large matrix is drawn as the pattern of its nonzeros. For a model with
// two columns it adds the feasible region, the fixed line and the answer.
func (w *Walk) WriteSVG(out io.Writer) error {
	var c canvas
	title := w.verdict(2 * maxNumber)
	c.text(pixel{margin, margin + 8}, style{size: 18, bold: true}, title)
	c.text(pixel{margin, margin + 34}, style{colour: faint}, w.subtitle())

	model, top := w.sortedModel(), margin+76
	sheets := []sheet{model}
	if len(w.rounds) > 0 {
		sheets = append(sheets, newSheet(w.last()))
	}
	head := 0.0
	for _, s := range sheets {
		head = max(head, s.headHeight())
	}
	left := margin
	for k, s := range sheets {
		heading := [...]string{"Model", "Reduced"}[k] + ": " + dimensions(s.problem)
		if k > 0 {
			c.arrow(pixel{left - gutter + 24, top + head + 2*lineHeight + cellHeight}, pixel{1, 0}, gutter-48, faint)
		}
		c.text(pixel{left, top}, style{bold: true}, heading)
		left = max(s.draw(&c, pixel{left, top + head + lineHeight}), left+textWidth(heading)) + gutter
	}
	at := pixel{margin, c.extent.y + 1.5*lineHeight}
	for _, line := range w.caption(model) {
		c.text(at, style{colour: faint}, line)
		at.y += lineHeight
	}
	if len(model.problem.Columns) == 2 {
		w.drawRegion(&c, pixel{margin, c.extent.y + 2*lineHeight}, model)
	}
	_, err := out.Write(c.document(title))
	return err
}

func (w *Walk) subtitle() string {
	if len(w.rounds) == 0 {
		return "No symmetry to reduce by. The proof is verified."
	}
	orders := listed(len(w.rounds), ", then ", func(k int) string { return order(w.rounds[k].group.Order) })
	return "Reduced by a group of order " + orders + ". The proof is verified."
}

// caption says how to read the matrices, and what the new columns stand for.
func (w *Walk) caption(model sheet) []string {
	var lines []string
	if !model.detailed() {
		lines = append(lines, "The model is large, so this is a summary: darker means more nonzeros.")
	}
	if len(w.rounds) == 0 {
		return lines
	}
	lines = append(lines, "The rows of a block all have one sum: the entry of the reduced matrix.")
	classes := runs(model.columns)
	for _, line := range firstLines(len(classes), func(k int) []string {
		r, value := classes[k], "0"
		if r.class != noClass {
			value = w.last().Columns[r.class].Name
		}
		return []string{value + " = " + listed(r.to-r.from, " = ", func(m int) string { return model.columnLabel(model.columns[r.from+m]) })}
	}) {
		lines = append(lines, line...)
	}
	return lines
}
