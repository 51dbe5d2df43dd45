package mps

import (
	"errors"
	"iter"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// Read reads a model in the free layout or, failing that, in the fixed one. A
// file is in one layout throughout.
func Read(text string, reading lp.Reading) (*draft.Draft, error) {
	blocks := slices.Values([]string{text})
	return eitherLayout(false, func(fixed bool) (*draft.Draft, error) { return read(blocks, len(text), fixed, reading) })
}

// ReadFree reads a model in the free layout from blocks of whole lines, about
// size bytes in all. It returns nil if it cannot; [Read] will tell why.
func ReadFree(blocks <-chan string, size int, reading lp.Reading) *draft.Draft {
	d, err := read(func(yield func(string) bool) {
		for block := range blocks {
			if !yield(block) {
				return
			}
		}
	}, size, false, reading)
	if err != nil {
		return nil
	}
	return d
}

// eitherLayout tries one layout and then the other. If both fail, the one that
// got further has the error that the author needs to see.
func eitherLayout[T any](fixedFirst bool, read func(fixed bool) (*T, error)) (*T, error) {
	result, err := read(fixedFirst)
	if err == nil {
		return result, nil
	}
	result, otherErr := read(!fixedFirst)
	if otherErr == nil {
		return result, nil
	}
	if line, otherLine := lineOf(err), lineOf(otherErr); otherLine > line || otherLine == line && fixedFirst {
		return nil, otherErr
	}
	return nil, err
}

func lineOf(err error) int {
	if fault, ok := errors.AsType[*draft.Fault](err); ok {
		return fault.Line
	}
	return 0
}

type reader struct {
	*draft.Draft
	card
	fixed   bool
	size    int // of the file, roughly
	section section
	seen    [sectionCount]bool

	senseGiven    bool
	objectiveName string // from OBJNAME
	rowNames      intern.Table
	rows          []row // parallel to rowNames
	ranges        []span

	column        int32 // of the last line of COLUMNS, or -1
	columnName    intern.Word
	columnsOffset int  // where COLUMNS starts
	integer       bool // between the markers
	// filled holds every (row, column) so far, once some column has been found
	// scattered. Until then row.lastColumn tells repeated entries.
	filled map[[2]int32]struct{}

	sets [sectionCount]set
	hints
}

func read(blocks iter.Seq[string], size int, fixed bool, reading lp.Reading) (*draft.Draft, error) {
	r := &reader{Draft: draft.New(size, reading), fixed: fixed, size: size, column: -1}
	if err := r.scan(blocks, &r.Line, r.readCard); err != nil {
		return nil, err
	}
	if !r.seen[endSection] {
		return nil, r.Errorf("ENDATA is missing: the file may have been cut short")
	}
	r.warnOfHints()
	r.settleBounds()
	return r.Draft, r.settleRanges()
}

func (r *reader) readCard() error {
	first := r.fields[0].Text
	if opensComment(first) && r.isComment() {
		r.readComment()
		return nil
	}
	if !r.indented() || len(r.fields) == 1 || r.section < rowsSection {
		if isHeader, err := r.readHeader(); isHeader {
			return err
		}
	}
	if r.section >= rowsSection && r.section < endSection {
		if err := r.splitData(); err != nil {
			return err
		}
	}
	switch r.section {
	case columnsSection:
		return r.readEntries()
	case rowsSection, lazySection, cutsSection:
		return r.readRow()
	case rhsSection, rangesSection:
		return r.readSides()
	case boundsSection:
		return r.readBound()
	case senseSection, objectiveSection:
		return r.readSetting(r.text)
	case endSection:
		r.Warnf("the text after ENDATA is ignored")
		r.section = ignoredSection
		return nil
	case ignoredSection:
		return nil
	default:
		return r.Errorf("expected an MPS section such as NAME or ROWS, found %s", draft.Quoted(first))
	}
}

// splitData leaves the fields of a line of data, without any comment after them.
func (r *reader) splitData() error {
	if r.fixed {
		if r.section == columnsSection && len(r.fields) >= 3 && isMarker(r.fields[len(r.fields)-2].Text) {
			r.fields = r.fields[len(r.fields)-3:]
		} else if !r.splitFixed(r.isName) {
			return r.Errorf("the line does not keep to the columns of the fixed layout, as those before it do")
		}
		return nil
	}
	for k := 2; k < len(r.fields); k++ {
		if opensComment(r.fields[k].Text) && !r.isName(r.fields[k]) {
			r.fields = r.fields[:k]
		}
	}
	return nil
}

func (r *reader) isName(w intern.Word) bool {
	if r.section == boundsSection {
		return r.FindColumn(w) >= 0
	}
	return r.section >= columnsSection && r.rowNames.Find(w) >= 0
}
