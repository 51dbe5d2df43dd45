package mps

import (
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
)

// A ColumnLookup finds columns as a basis file does, for other files that a solver
// writes after it has read the model.
type ColumnLookup struct{ columns *directory }

// NewColumnLookup returns the lookup for p.
func NewColumnLookup(p *lp.Problem) ColumnLookup {
	return ColumnLookup{newDirectory("column", names.OfColumns(p))}
}

// Has reports whether a column has exactly this name.
func (l ColumnLookup) Has(name string) bool {
	_, found := l.columns.names[name]
	return found
}

// Find returns the column that has this name, or that other programs call so.
func (l ColumnLookup) Find(name string, report *draft.Report) (int, error) {
	return l.columns.find(name, report)
}

// Written returns the names as [Write] gives them. It fails if two columns have one name.
func (l ColumnLookup) Written() ([]string, error) {
	return l.columns.written(), l.columns.checkDistinct()
}
