package lp

// A Basis says where each column and each row stands at a vertex. As many of
// them are Basic as the problem has rows.
type Basis struct {
	Columns, Rows []Position
}

// Position says where a column's value, or a row's activity (Ax)_i, stands.
type Position int8

// A position that names an infinite bound means the other bound, or zero if
// that is infinite too.
const (
	AtLower Position = iota
	AtUpper
	Basic // determined by the others
)
