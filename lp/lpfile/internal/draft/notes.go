package draft

import (
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"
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
	scaledBy     = "is scaled by"         // the number named next, which is not zero
	boundOf      = "is a bound of"        // the column named next
	objectiveBy  = "is the objective by"  // the equation named next
	columnNamed  = "is the column"        // with the quoted name
	rowNamed     = "is the row"           // with the quoted name
)

// NoteAt looks at the text of a comment, and keeps it if it is a note.
func (d *Draft) NoteAt(comment string, line int) {
	if rest, ok := strings.CutPrefix(strings.TrimSpace(comment), notePrefix); ok {
		if f := strings.Fields(rest); len(f) >= 3 {
			d.notes = append(d.notes, note{f[0], strings.Join(f[1:len(f)-1], " "), f[len(f)-1], line})
		}
	}
}

// Notes are the texts of the notes that a writer has made.
type Notes []string

func (n *Notes) add(subject, verb, object string) {
	*n = append(*n, notePrefix+" "+subject+" "+verb+" "+object)
}

// UpperSide notes that a row was split off another.
func (n *Notes) UpperSide(upper, row string) { n.add(upper, upperSideOf, row) }

// Placeholder notes that a row is there only because the file needs one.
func (n *Notes) Placeholder(row string) { n.add(row, placeholder, "row") }

// Scaled notes that a row is written multiplied by a factor.
func (n *Notes) Scaled(row string, factor *big.Rat) { n.add(row, scaledBy, factor.RatString()) }

// Bound notes that a row stands for a bound of a column.
func (n *Notes) Bound(row, column string) { n.add(row, boundOf, column) }

// Objective notes that an equation sets a free column to the objective.
func (n *Notes) Objective(column, row string) { n.add(column, objectiveBy, row) }

// ColumnName notes the true name of a column, and reports whether a note can
// carry that.
func (n *Notes) ColumnName(written, name string) bool { return n.name(written, columnNamed, name) }

// RowName is [Notes.ColumnName] for a row.
func (n *Notes) RowName(written, name string) bool { return n.name(written, rowNamed, name) }

func (n *Notes) name(written, verb, name string) bool {
	if !restorable(name) {
		return false
	}
	n.add(written, verb, quoteName(name))
	return true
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
