package mps

import (
	"slices"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
)

// ReadBasis reads a basis of a valid problem. The file lists how it differs from
// the basis of all rows, with every column at its lower bound.
func ReadBasis(text string, p *lp.Problem) (*lp.Basis, error) {
	columns := newDirectory("column", names.OfColumns(p))
	rows := newDirectory("row", names.OfRows(p))
	// The free layout would take "UL X 1" for column X, with a value after it.
	fixedFirst := columns.hasSpaces || rows.hasSpaces
	return eitherLayout(fixedFirst, func(fixed bool) (*lp.Basis, error) {
		r := basisReader{columns: columns, rows: rows, fixed: fixed, listed: make([]bool, len(p.Columns))}
		r.basis.Columns = make([]lp.Position, len(p.Columns))
		r.basis.Rows = slices.Repeat([]lp.Position{lp.Basic}, len(p.Rows))
		if err := r.scan(slices.Values([]string{text}), &r.Line, r.readCard); err != nil {
			return nil, err
		}
		if !r.ended {
			return nil, r.Errorf("ENDATA is missing: the file may have been cut short")
		}
		return &lp.Basis{Columns: r.basis.Columns, Rows: r.basis.Rows}, nil
	})
}

type basisReader struct {
	draft.Report
	card
	columns, rows *directory
	fixed, ended  bool
	basis         lp.Basis
	listed        []bool // by column
}

func (r *basisReader) readCard() error {
	code := strings.ToUpper(r.fields[0].Text)
	switch code {
	case "NAME":
		return nil
	case "ENDATA":
		r.ended = true
		return nil
	case "XU", "XL", "UL", "LL", "BS":
	default:
		if code[0] == '*' || code[0] == '$' || r.ended {
			return nil
		}
		return r.Errorf("expected a line of a basis, with XU, XL, UL or LL, found %s", r.quoteLine())
	}
	if r.ended {
		return r.Errorf("the basis goes on after ENDATA")
	}
	if r.fixed && !r.splitFixed(func(intern.Word) bool { return true }) {
		return r.Errorf("the line does not keep to the columns of the fixed layout, as those before it do")
	}
	return r.readPosition(code, r.fields[1:])
}

// readPosition reads the names after a code. Clp follows them with values, and
// fills the place of a row with _dummy_.
func (r *basisReader) readPosition(code string, fields []intern.Word) error {
	exchange := code[0] == 'X'
	if len(fields) == 0 || exchange && len(fields) == 1 {
		return r.Errorf("a name is missing in %s", r.quoteLine())
	}
	j, err := r.columns.find(fields[0].Text, &r.Report)
	if err != nil {
		return err
	}
	if r.listed[j] {
		return r.Errorf("column %s is listed twice", draft.Quoted(fields[0].Text))
	}
	r.listed[j] = true
	if !exchange {
		// BS is Clp's code for a free column that is outside the basis.
		r.basis.Columns[j] = sideOf(code[0])
		return nil
	}
	i, err := r.rows.find(fields[1].Text, &r.Report)
	if err != nil {
		return err
	}
	if r.basis.Rows[i] != lp.Basic {
		return r.Errorf("row %s is listed twice", draft.Quoted(fields[1].Text))
	}
	r.basis.Columns[j], r.basis.Rows[i] = lp.Basic, sideOf(code[1])
	return nil
}

func sideOf(letter byte) lp.Position {
	if letter == 'U' {
		return lp.AtUpper
	}
	return lp.AtLower
}
