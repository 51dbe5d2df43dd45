package cdd

import (
	"strconv"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// Holds reports whether the text has the word begin at the start of a line, with
// the size of a matrix after it.
func Holds(text string) bool {
	for s := newScanner(text, nil); s.word != ""; s.skipLine() {
		if s.is("begin") {
			s.advance()
			counted := s.atNumber() || s.word == unknownCount
			s.advance()
			counted = counted && s.atNumber()
			s.advance()
			return counted && isNumberType(s.word)
		}
	}
	return false
}

type parser struct {
	*draft.Draft
	scanner
	size        int // of the file
	nonnegative bool
	constants   []constant // by row
	equations   []mention
	objective   int // the line that gave it, or zero
}

// A constant is the b of a row. It waits for the end of the file, since only then
// is it known whether the row is an equation.
type constant struct {
	word string
	line int
}

// A mention is the number of a row, from 1, on a line.
type mention struct{ row, line int }

// Read reads a model.
func Read(source string, reading lp.Reading) (*draft.Draft, error) {
	p := &parser{Draft: draft.New(len(source), reading), size: len(source)}
	p.scanner = newScanner(source, p.NoteAt)
	for _, part := range []func() error{p.readHead, p.readMatrix, p.readOptions, p.settleRows} {
		if err := part(); err != nil {
			return nil, err
		}
	}
	return p.Draft, nil
}

func (p *parser) expected(what string) error {
	p.Line = p.line
	return p.Errorf("expected %s, %s", what, p.found())
}

// readHead reads up to begin. The first line that is no option is the name.
func (p *parser) readHead() error {
	for first := true; !p.is("begin"); first = false {
		p.Line = p.line
		known, err := p.readCommonOption()
		switch {
		case err != nil:
			return err
		case known:
		case p.word == "":
			return p.expected("begin")
		case p.is("nonnegative"):
			p.nonnegative = true
			p.advance()
		case p.isSense():
			p.Warnf("an objective before begin is ignored, as it is by cdd and lrs")
			p.skipLine()
		default:
			if first && !p.is("digits") {
				p.Name = strings.TrimSpace(p.word + p.restOfLine())
			}
			p.skipLine()
		}
	}
	p.advance()
	return nil
}

func (p *parser) isSense() bool {
	return p.is("maximize") || p.is("minimize") || p.is("maximise") || p.is("minimise")
}

// readCommonOption reads an option that may stand before the matrix or after it,
// and reports whether there was one.
func (p *parser) readCommonOption() (bool, error) {
	switch {
	case p.is("V-representation") || p.is("hull"):
		return true, p.Errorf("a V-representation, which lists vertices and rays, is not supported: cdd or lrs can turn it into an H-representation")
	case p.is("H-representation"):
		p.advance()
		return true, nil
	case p.is("linearity") || p.is("equality") || p.is("partial_enum"):
		return true, p.readLinearity()
	}
	return false, nil
}

// readLinearity reads a count and as many numbers of rows. cdd allows commas.
func (p *parser) readLinearity() error {
	var numbers []mention
	for p.advance(); len(numbers) == 0 || len(numbers) <= numbers[0].row || p.atNumber() && !p.startsLine; p.advance() {
		if p.word == "" {
			return p.expected("the number of equations, and then the number of each row")
		}
		for field := range strings.FieldsFuncSeq(p.word, func(c rune) bool { return c == ',' }) {
			n, err := strconv.Atoi(field)
			if err != nil || n < 0 {
				return p.expected("the number of equations, and then the number of each row")
			}
			numbers = append(numbers, mention{n, p.line})
		}
	}
	if count := numbers[0].row; count != len(numbers)-1 {
		return p.Errorf("the count of equations is %d, but %d rows are listed", count, len(numbers)-1)
	}
	p.equations = append(p.equations, numbers[1:]...)
	return nil
}

// readSize reads the line after begin. rows is negative if it is unknown.
func (p *parser) readSize() (rows, width int, err error) {
	if rows, err = strconv.Atoi(p.word); p.word == unknownCount {
		rows = -1
	} else if err != nil || rows < 0 {
		return 0, 0, p.expected("the number of rows")
	}
	p.advance()
	if width, err = strconv.Atoi(p.word); err != nil || width < 1 {
		return 0, 0, p.expected("the number of entries in a row")
	}
	if p.Line = p.line; width > p.size {
		return 0, 0, p.Errorf("the file is too short for a row of %d entries", width)
	}
	if p.advance(); !isNumberType(p.word) {
		return 0, 0, p.expected("integer, rational or real")
	}
	p.advance()
	return rows, width, nil
}

func (p *parser) readMatrix() error {
	rows, width, err := p.readSize()
	if err != nil {
		return err
	}
	for j := range width - 1 {
		if p.AddColumn(intern.Of(columnName(j))); !p.nonnegative {
			p.Columns[j].Lower = nil
		}
	}
	for i := 0; i != rows && (rows >= 0 || !p.is("end")); i++ {
		p.Rows = draft.Append(p.Rows, lp.Row{Name: rowName(i)})
		p.constants = draft.Append(p.constants, constant{p.word, p.line})
		if _, err := p.readVector(int32(i)); err != nil {
			return err
		}
	}
	if !p.is("end") {
		return p.expected("end after row " + strconv.Itoa(len(p.Rows)))
	}
	p.advance()
	return nil
}

// readVector reads a constant, which it returns, and the terms of a row or of the
// objective.
func (p *parser) readVector(row int32) (constant int32, err error) {
	for k := range int32(len(p.Columns) + 1) {
		if p.Line = p.line; !p.atNumber() {
			owner := "the objective"
			if row != draft.ObjectiveRow {
				owner = "row " + strconv.Itoa(int(row)+1)
			}
			return 0, p.expected("entry " + strconv.Itoa(int(k)+1) + " of " + owner)
		}
		value, err := p.Number(intern.Of(p.word))
		switch {
		case err != nil:
			return 0, err
		case k == 0:
			constant = value
		case p.Value(value).Sign() != 0:
			p.AddTerm(row, k-1, value)
		}
		p.advance()
	}
	return constant, nil
}

// readOptions reads what follows end. lrs allows several options on a line, so an
// objective counts wherever numbers follow its keyword.
func (p *parser) readOptions() (err error) {
	for p.word != "" && err == nil {
		p.Line = p.line
		known := false
		if p.startsLine {
			known, err = p.readCommonOption()
		}
		switch {
		case known:
		case p.isSense():
			err = p.readObjective()
		case p.is("begin") && p.startsLine:
			p.Warnf("a second matrix is ignored, with all that follows it")
			return nil
		case p.is("nonnegative") && !p.nonnegative:
			p.Warnf("nonnegative is ignored after the matrix, as it is by cdd and lrs; put it before begin")
			p.advance()
		case strings.IndexByte("!#%", p.word[0]) >= 0: // the usual ways to switch an option off
			p.skipLine()
		default:
			p.advance()
		}
	}
	return err
}

func (p *parser) readObjective() error {
	sense, line, startsLine := lp.Minimize, p.line, p.startsLine
	if strings.EqualFold(p.word[:3], "max") {
		sense = lp.Maximize
	}
	if p.advance(); !startsLine && !p.atNumber() {
		return nil
	}
	if p.objective > 0 {
		p.Warnf("this replaces the objective of line %d", p.objective)
		for j := range p.Columns {
			p.Columns[j].Cost = p.Zero
		}
	}
	constant, err := p.readVector(draft.ObjectiveRow)
	if err != nil {
		return err
	}
	if p.atNumber() && !p.startsLine {
		return p.expected("the end of the objective after " + strconv.Itoa(len(p.Columns)+1) + " entries")
	}
	p.Sense, p.Constant, p.objective = sense, p.Value(constant), line
	return nil
}

// settleRows gives each row b + a·x ≥ 0 its side −b.
func (p *parser) settleRows() error {
	isEquation := make([]bool, len(p.Rows))
	for _, m := range p.equations {
		if p.Line = m.line; m.row < 1 || m.row > len(p.Rows) {
			return p.Errorf("row %d is listed as an equation, but the rows are 1 to %d", m.row, len(p.Rows))
		}
		isEquation[m.row-1] = true
	}
	for i, b := range p.constants {
		p.Line = b.line
		id, err := p.Number(intern.Of(b.word))
		if err != nil {
			return err
		}
		relation := draft.AtLeast
		if isEquation[i] {
			relation = draft.Equals
		}
		if err := p.Confine(&p.Rows[i].Bounds, relation, p.Limit(p.Value(p.Negative(id))), p.Rows[i].Name); err != nil {
			return err
		}
	}
	return nil
}
