package mps

import (
	"cmp"
	"math/big"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// A row is a line of ROWS.
type row struct {
	index            int32 // in Rows, or objectiveRow or droppedRow
	lastColumn       int32 // the last with an entry in this row, or -1
	line             int32
	kind             byte // N, L, G or E
	hasRHS, hasRange bool
}

const (
	objectiveRow = -1
	droppedRow   = -2
)

func (r *reader) readRow() error {
	f := r.fields
	if len(f) == 6 && strings.EqualFold(f[0].Text, "N") && startsNumber(f[2].Text) {
		return r.NotLinear("several objectives with priorities")
	}
	// Gurobi may follow a lazy constraint with how lazy it is.
	if len(f) != 2 && (len(f) != 3 || r.section != lazySection || len(f[2].Text) > 1) {
		return r.Errorf("expected a row's type and name, found %s", r.quoteLine())
	}
	kind := strings.ToUpper(f[0].Text)
	if kind != "N" && kind != "L" && kind != "G" && kind != "E" {
		return r.Errorf("unknown row type %s: expected N, L, G or E", draft.Quoted(f[0].Text))
	}
	if r.rowNames.Find(f[1]) >= 0 {
		return r.Errorf("a second row is named %s", draft.Quoted(f[1].Text))
	}
	r.rowNames.Add(f[1])
	added := row{kind: kind[0], lastColumn: -1, line: int32(r.Line)}
	if r.section == cutsSection {
		added.index = droppedRow
	}
	r.rows = draft.Append(r.rows, added)
	return nil
}

// closeRows picks the objective and gives the other rows a right-hand side of 0.
func (r *reader) closeRows() error {
	defer func(line int) { r.Line = line }(r.Line)
	objective := r.objectiveName
	if id := r.rowNames.Find(intern.Of(objective)); objective != "" && (id < 0 || r.rows[id].kind != 'N') {
		return r.Errorf("OBJNAME %s is not an N row", draft.Quoted(objective))
	}
	r.Rows = make([]lp.Row, 0, len(r.rows))
	for id := range r.rows {
		row, name := &r.rows[id], r.rowNames.Text(int32(id))
		switch {
		case row.index == droppedRow:
			continue
		case row.kind == 'N' && cmp.Or(objective, name) == name:
			row.index, objective = objectiveRow, name
			continue
		case row.kind == 'N' && r.objectiveName == "":
			r.Line = int(row.line)
			r.Warnf("the objective is the first N row, %s; %s is kept as a row without bounds",
				draft.Quoted(objective), draft.Quoted(name))
		}
		row.index = int32(len(r.Rows))
		r.Rows = append(r.Rows, lp.Row{Name: name, Bounds: sides(row.kind, r.Zero)})
	}
	return nil
}

// sides returns the bounds of a row that has no range.
func sides(kind byte, rhs *big.Rat) lp.Bounds {
	switch kind {
	case 'L':
		return lp.Bounds{Upper: rhs}
	case 'G':
		return lp.Bounds{Lower: rhs}
	case 'E':
		return lp.Bounds{Lower: rhs, Upper: rhs}
	}
	return lp.Bounds{}
}

// A set tracks the named sets of RHS, RANGES or BOUNDS. Only the first counts.
type set struct {
	started        bool
	first, current string
}

// inFirstSet reports whether a line counts. A line without a name continues the
// set before it.
func (r *reader) inFirstSet(name string) bool {
	s := &r.sets[r.section]
	if !s.started {
		*s = set{true, name, name}
	}
	if name != "" && name != s.current {
		if s.current = name; name != s.first {
			r.Warnf("set %s is skipped: only the first set of a section counts", draft.Quoted(name))
		}
	}
	return s.current == s.first
}

// readSides reads a line of RHS or RANGES: a set's name or none, then one or
// two pairs of a row and a number.
func (r *reader) readSides() error {
	pairs, setName := r.fields, ""
	if len(pairs) < 2 || len(pairs) > 5 {
		return r.Errorf("expected one or two pairs of a row and a number, found %s", r.quoteLine())
	}
	if len(pairs)%2 == 1 {
		setName, pairs = pairs[0].Text, pairs[1:]
	}
	counts := r.inFirstSet(setName)
	for ; len(pairs) > 0; pairs = pairs[2:] {
		name, value := pairs[0], pairs[1]
		id := r.rowNames.Find(name)
		var err error
		switch {
		case id < 0:
			err = r.unknownRow(name)
		case !counts:
			_, err = r.Side(value)
		case r.section == rhsSection:
			err = r.setRHS(&r.rows[id], name.Text, value)
		default:
			err = r.addRange(&r.rows[id], name.Text, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) setRHS(row *row, name string, value intern.Word) error {
	if row.hasRHS {
		return r.Errorf("row %s has a second right-hand side", draft.Quoted(name))
	}
	row.hasRHS = true
	rhs, err := r.rightHandSide(row, name, value)
	switch {
	case err != nil:
		return err
	case row.index == objectiveRow:
		r.Constant = new(big.Rat).Neg(rhs)
	case row.index >= 0:
		r.Rows[row.index].Bounds = sides(row.kind, rhs)
	}
	return nil
}

// rightHandSide reads a row's right-hand side, which is nil if it is infinite.
func (r *reader) rightHandSide(row *row, name string, value intern.Word) (*big.Rat, error) {
	if row.kind == 'E' || row.index == objectiveRow {
		id, err := r.Number(value)
		if err != nil {
			return nil, err
		}
		if row.kind == 'E' {
			return r.Value(id), r.Confine(new(lp.Bounds), draft.Equals, r.Limit(r.Value(id)), name)
		}
		return r.Value(id), nil
	}
	x, err := r.Side(value)
	switch {
	case err != nil || row.kind == 'N':
		return nil, err
	case row.kind == 'L':
		return r.Upper(x, name)
	}
	return r.Lower(x, name)
}

// A span is an entry of RANGES. It waits for the end of the file, since RHS may
// come later.
type span struct {
	row   *row
	width draft.Extended
	line  int
}

func (r *reader) addRange(row *row, name string, value intern.Word) error {
	if row.hasRange {
		return r.Errorf("row %s has a second range", draft.Quoted(name))
	}
	row.hasRange = true
	width, err := r.Range(value)
	if err != nil {
		return err
	}
	if row.kind == 'N' {
		r.Warnf("the range of N row %s is ignored", draft.Quoted(name))
	} else if row.index >= 0 {
		r.ranges = append(r.ranges, span{row, width, r.Line})
	}
	return nil
}

// settleRanges gives each ranged row its second side.
func (r *reader) settleRanges() error {
	for _, s := range r.ranges {
		row := &r.Rows[s.row.index]
		rhs := cmp.Or(row.Lower, row.Upper)
		if rhs == nil {
			r.Line = s.line
			return r.Errorf("row %s has a range but an infinite right-hand side", draft.Quoted(row.Name))
		}
		var other *big.Rat
		if s.width.Value != nil {
			other = new(big.Rat).Abs(s.width.Value)
		}
		if s.row.kind == 'L' || s.row.kind == 'E' && s.width.Sign < 0 {
			if row.Lower = other; other != nil {
				other.Sub(rhs, other)
			}
		} else if row.Upper = other; other != nil {
			other.Add(rhs, other)
		}
	}
	return nil
}

func (r *reader) unknownRow(name intern.Word) error {
	return r.Errorf("unknown row %s", draft.Quoted(name.Text))
}
