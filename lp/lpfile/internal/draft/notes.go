package draft

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
	"github.com/orbitlp/orbitlp/rat"
)

// A note is a comment in which a writer says how it bent a problem to suit other
// programs, so that our reader can bend it back:
//
//	orbitlp: SUBJECT VERB OBJECT
//
// A note is followed only if the problem stays equivalent, so no comment can
// change a model's answer.
type note struct {
	subject, verb, object string
	line                  int
}

const notePrefix = "orbitlp:"

// The verbs of notes.
const (
	upperSideOf  = "is the upper side of" // the row named next
	standsForOne = "stands for"           // the number 1, in the objective
	placeholder  = "is an empty"          // row, in a file that must have one
	columnNamed  = "is the column"        // with the quoted name
	rowNamed     = "is the row"           // with the quoted name
)

func (n note) String() string {
	return notePrefix + " " + n.subject + " " + n.verb + " " + n.object
}

// Note looks at the text of a comment, and keeps it if it is a note.
func (d *Draft) Note(comment string) {
	if rest, ok := strings.CutPrefix(strings.TrimSpace(comment), notePrefix); ok {
		if f := strings.Fields(rest); len(f) >= 3 {
			d.notes = append(d.notes, note{f[0], strings.Join(f[1:len(f)-1], " "), f[len(f)-1], d.Line})
		}
	}
}

// An unbending follows the notes of a draft whose matrix has been built.
type unbending struct {
	*Draft
	rowIndex              map[string]int
	rowGone, columnGone   []bool
	rowNames, columnNames map[string]bool // those that notes have given
}

func (d *Draft) applyNotes() error {
	u := unbending{
		Draft: d, rowIndex: make(map[string]int, len(d.Rows)),
		rowGone: make([]bool, len(d.Rows)), columnGone: make([]bool, len(d.Columns)),
		rowNames: map[string]bool{}, columnNames: map[string]bool{},
	}
	for i, row := range d.Rows {
		u.rowIndex[row.Name] = i
	}
	for _, n := range d.notes {
		if !u.follow(n) {
			d.Line = n.line
			d.Warnf("the comment about %s does not fit the model, and is ignored", Quoted(n.subject))
		}
	}
	if !slices.Contains(u.rowGone, true) && !slices.Contains(u.columnGone, true) {
		return nil
	}
	var rowAt, columnAt []int32
	d.Rows, rowAt = without(d.Rows, u.rowGone)
	d.Columns, columnAt = without(d.Columns, u.columnGone)
	kept := d.Entries[:0]
	for _, e := range d.Entries {
		if e.Row, e.Column = rowAt[e.Row], columnAt[e.Column]; e.Row >= 0 && e.Column >= 0 {
			kept = append(kept, e)
		}
	}
	d.Entries = kept
	return d.buildMatrix()
}

// follow reports whether the note fits.
func (u *unbending) follow(n note) bool {
	i, isRow := u.rowIndex[n.subject]
	j := u.FindColumn(intern.Of(n.subject))
	isRow, isColumn := isRow && !u.rowGone[i], j >= 0 && !u.columnGone[j]
	switch n.verb {
	case upperSideOf:
		lower, found := u.rowIndex[n.object]
		return isRow && found && !u.rowGone[lower] && u.join(lower, i)
	case standsForOne:
		return isColumn && u.foldConstant(int(j))
	case placeholder:
		return isRow && u.dropEmpty(i)
	case columnNamed:
		name, err := strconv.Unquote(n.object)
		return isColumn && err == nil && u.FindColumn(intern.Of(name)) < 0 && rename(&u.Columns[j].Name, name, u.columnNames)
	case rowNamed:
		name, err := strconv.Unquote(n.object)
		_, taken := u.rowIndex[name]
		return isRow && err == nil && !taken && rename(&u.Rows[i].Name, name, u.rowNames)
	}
	return false
}

func (u *unbending) join(lower, upper int) bool {
	a, b := &u.Rows[lower], u.Rows[upper]
	if lower == upper || a.Upper != nil || b.Lower != nil || !slices.Equal(u.Matrix.Row(lower), u.Matrix.Row(upper)) {
		return false
	}
	a.Upper, u.rowGone[upper] = b.Upper, true
	return true
}

func (u *unbending) foldConstant(j int) bool {
	c := u.Columns[j]
	if !rat.Equal(c.Lower, u.One) || !rat.Equal(c.Upper, u.One) || len(u.Matrix.Column(j)) > 0 {
		return false
	}
	u.Constant, u.columnGone[j] = new(big.Rat).Add(u.Constant, c.Cost), true
	return true
}

func (u *unbending) dropEmpty(i int) bool {
	u.rowGone[i] = len(u.Matrix.Row(i)) == 0 && holdsZero(u.Rows[i].Bounds)
	return u.rowGone[i]
}

func holdsZero(b lp.Bounds) bool {
	return (b.Lower == nil || b.Lower.Sign() <= 0) && (b.Upper == nil || b.Upper.Sign() >= 0)
}

func rename(name *string, to string, given map[string]bool) bool {
	if !restorable(to) || given[to] {
		return false
	}
	*name, given[to] = to, true
	return true
}

// without drops the items that are gone, and says where each is now, or -1.
func without[T any](items []T, gone []bool) (kept []T, at []int32) {
	kept, at = items[:0], make([]int32, len(items))
	for k, item := range items {
		if at[k] = -1; !gone[k] {
			at[k], kept = int32(len(kept)), append(kept, item)
		}
	}
	return kept, at
}

// restorable reports whether a note can carry the name. Clp cannot skip a much
// longer comment.
func restorable(name string) bool {
	const maxQuotedBytes = 700
	return name != "" && utf8.ValidString(name) && len(quoteName(name)) <= maxQuotedBytes
}

// quoteName returns the name as a Go string that is one word, and that no reader
// takes for typography.
func quoteName(name string) string {
	return strings.ReplaceAll(strings.ReplaceAll(strconv.Quote(name), " ", `\x20`), "−", `\u2212`)
}
