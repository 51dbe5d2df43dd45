package lp

import "math/big"

// A Map records how a problem was reduced to a smaller one with the same
// answer. Each step leads from one problem to the next; with no steps, the
// smaller problem is the original.
type Map struct {
	Steps []Step

	// Relaxed says that the reduction drops the integer marks of the original.
	Relaxed bool

	// Reading says how the original was read from its file.
	Reading Reading
}

// A Step partitions the columns and the inequalities of one problem into
// classes, which become the columns and the inequalities of the next. Indices
// refer to the problem before the step.
//
// Every column is in one class or in Zero. Every finite side of a row is in one
// class; a row with no finite side is dropped.
type Step struct {
	Columns []ColumnClass
	Zero    []int // columns that a signed symmetry fixes at zero
	Rows    []RowClass

	// Generators may list symmetries of the problem before the step. They
	// explain the classes; the proof of the step does not rest on them.
	Generators []Generator
}

// A ColumnClass becomes one column y: each member is replaced by y or by −y.
type ColumnClass struct {
	Name    string
	Members []SignedColumn
}

// A SignedColumn is x_j or −x_j.
type SignedColumn struct {
	Column  int
	Negated bool
}

// A RowClass becomes one row L ≤ a·y ≤ U. After substitution every inequality
// in Upper reads a·y ≤ U, and every one in Lower reads −a·y ≤ −L. An empty list
// leaves that side infinite, but one of the two has a member.
type RowClass struct {
	Name         string
	Lower, Upper []Inequality
}

// An Inequality is one finite side of row i times a positive scale s:
// s·A_i·x ≤ s·U_i for the upper side, and −s·A_i·x ≤ −s·L_i for the lower.
type Inequality struct {
	Row   int
	Side  Side
	Scale *big.Rat // nil means one
}

// Side names one of the two bounds of a row.
type Side int8

// The sides of L ≤ a·x ≤ U.
const (
	UpperSide Side = iota
	LowerSide
)

// A Generator is a signed permutation of the columns, given by the columns that
// it does not fix.
type Generator []Move

// A Move sends the unit vector of column From to ± that of another column.
type Move struct {
	From int
	To   SignedColumn
}
