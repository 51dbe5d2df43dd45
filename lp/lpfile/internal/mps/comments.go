package mps

import (
	"strings"
	"unicode"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
)

// opensComment reports whether a field starts a comment, unless it is a name.
func opensComment(field string) bool { return field != "" && (field[0] == '*' || field[0] == '$') }

// isComment decides about a line whose first field starts with * or $. Further
// in than column 1, that may also be a name that is followed by a row's.
func (r *reader) isComment() bool {
	if r.text[0] == '*' || len(r.fields) < 3 || r.section < columnsSection || r.section > rangesSection {
		return true
	}
	if fixed := (card{text: r.text}); fixed.splitFixed(r.isName) && len(fixed.fields) >= 3 && r.isName(fixed.fields[1]) {
		return false
	}
	f := r.fields
	if r.rowNames.Find(f[1]) >= 0 || isMarker(f[1].Text) {
		return false
	}
	// A line with the shape of entries is taken for them, and its row reported.
	return len(f[0].Text) == 1 || len(f)%2 == 0 || len(f) > 5 || !startsNumber(f[2].Text)
}

func startsNumber(field string) bool { return strings.IndexByte("+-.0123456789", field[0]) >= 0 }

// hints are the lines of the comments that bear on the objective, or zeros. They
// only draw warnings, since no comment may change an answer.
type hints struct {
	maximum      int // the objective is to be maximised as it stands
	negated      int // the objective is a maximum, with its sign changed
	plusConstant int // the writer gives the constant itself as the right-hand side
}

func (r *reader) readComment() {
	const longestHint = 80
	comment := strings.TrimFunc(r.text, isBlank)[1:]
	r.NoteAt(comment, r.Line)
	if len(comment) > longestHint {
		return
	}
	words := strings.FieldsFunc(strings.ToLower(comment), func(c rune) bool { return !unicode.IsLetter(c) })
	switch strings.Join(words, " ") {
	case "sense maximize", "sense max", "objsense max", "objsense maximize": // PuLP and CMPL
		r.maximum = r.Line
	case "meta origsense max", "max problem is converted into min one": // lp_solve and Gurobi
		r.negated = r.Line
	case "format free mps", "format fixed mps": // GLPK
		r.plusConstant = r.Line
	}
}

func (r *reader) warnOfHints() {
	if r.Line = r.maximum; r.Line > 0 && !r.senseGiven && r.Reading.Sense == nil {
		r.Warnf("only a comment says to maximise, so the objective is minimised; use --maximize, or add OBJSENSE MAX")
	}
	if r.Line = r.negated; r.Line > 0 && r.Sense == lp.Minimize {
		r.Warnf("a comment says that this is a maximum with its objective negated: minimise it as it stands, and negate the optimum")
	}
	if r.Line = r.plusConstant; r.Line > 0 && r.Constant.Sign() != 0 {
		r.Warnf("the objective's constant is read as %s, but GLPK, which wrote this file, means the opposite sign", draft.Quoted(r.Constant.RatString()))
	}
}
