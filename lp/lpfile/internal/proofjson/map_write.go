package proofjson

import (
	"bytes"
	"cmp"
	"io"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
)

// WriteMap writes m, which starts from the valid problem p, with one class a
// line. If m does not fit p, it writes nothing.
func WriteMap(w io.Writer, p *lp.Problem, m *lp.Map) error {
	if m == nil {
		return draft.Invalidf("the map is nil")
	}
	var text bytes.Buffer
	out := mapWriter{proofWriter: startProof(&text, mapFormat, m.Relaxed, m.Reading)}
	out.enter(namesOf(p))
	out.WriteString(",\n  \"steps\": ")
	out.block("[]", "  ", len(m.Steps), func(k int) {
		out.step(&m.Steps[k])
		out.enter(namesAfterStep(&m.Steps[k]))
	})
	if err := cmp.Or(out.err, out.finish()); err != nil {
		return err
	}
	_, err := text.WriteTo(w)
	return err
}

type mapWriter struct {
	proofWriter
	columns, rows *nameList // of the problem before the current step
	err           error     // the first misfit
}

func (w *mapWriter) enter(columns, rows *nameList) {
	w.columns, w.rows = columns, rows
	w.err = cmp.Or(w.err, columns.checkWritable(), rows.checkWritable())
}

func (w *mapWriter) step(s *lp.Step) {
	const indent = "      "
	w.WriteString("{\n" + indent + `"columns": `)
	w.block("{}", indent, len(s.Columns), func(k int) { w.columnClass(s.Columns[k]) })
	if len(s.Zero) > 0 {
		w.WriteString(",\n" + indent + `"zero": `)
		w.inline("[]", len(s.Zero), func(k int) { w.name(w.columns, s.Zero[k]) })
	}
	w.WriteString(",\n" + indent + `"rows": `)
	w.block("{}", indent, len(s.Rows), func(k int) { w.rowClass(s.Rows[k]) })
	if len(s.Generators) > 0 {
		w.WriteString(",\n" + indent + `"generators": `)
		w.block("[]", indent, len(s.Generators), func(k int) { w.generator(s.Generators[k]) })
	}
	w.WriteString("\n    }")
}

func (w *mapWriter) columnClass(class lp.ColumnClass) {
	w.quoted(class.Name)
	w.WriteString(": ")
	w.inline("[]", len(class.Members), func(k int) { w.signedColumn(class.Members[k]) })
}

func (w *mapWriter) signedColumn(x lp.SignedColumn) {
	if !x.Negated {
		w.name(w.columns, x.Column)
		return
	}
	w.WriteString(`{"column": `)
	w.name(w.columns, x.Column)
	w.WriteString(`, "negated": true}`)
}

func (w *mapWriter) rowClass(class lp.RowClass) {
	w.quoted(class.Name)
	w.WriteString(": {")
	w.inequalities(class.Lower, lp.LowerSide)
	if len(class.Lower) > 0 && len(class.Upper) > 0 {
		w.WriteString(", ")
	}
	w.inequalities(class.Upper, lp.UpperSide)
	w.WriteByte('}')
}

func (w *mapWriter) inequalities(list []lp.Inequality, side lp.Side) {
	if len(list) > 0 {
		w.WriteString(`"` + sideName(side) + `": `)
		w.inline("[]", len(list), func(k int) { w.inequality(list[k], side) })
	}
}

func (w *mapWriter) inequality(q lp.Inequality, usual lp.Side) {
	if q.Side == usual && q.Scale == nil {
		w.name(w.rows, q.Row)
		return
	}
	if q.Side != lp.LowerSide && q.Side != lp.UpperSide {
		w.err = cmp.Or(w.err, draft.Invalidf("the map uses the unknown side %d", q.Side))
	}
	w.WriteString(`{"row": `)
	w.name(w.rows, q.Row)
	if q.Side != usual {
		w.WriteString(`, "side": "` + sideName(q.Side) + `"`)
	}
	if q.Scale != nil {
		w.WriteString(`, "scale": "` + q.Scale.RatString() + `"`)
	}
	w.WriteByte('}')
}

func (w *mapWriter) generator(g lp.Generator) {
	w.inline("{}", len(g), func(k int) {
		w.name(w.columns, g[k].From)
		w.WriteString(": ")
		w.signedColumn(g[k].To)
	})
}

func (w *mapWriter) name(names *nameList, k int) {
	if k < 0 || k >= len(names.list) {
		w.err = cmp.Or(w.err, draft.Invalidf("the map uses %s %d of a problem that has %d", names.kind, k, len(names.list)))
		return
	}
	w.quoted(names.list[k])
}
