package lp

import "math/big"

// A Vertex is the basis from which an optimal [Certificate] follows.
type Vertex struct {
	Basis

	// Sensitivity is nil unless it was asked for.
	Sensitivity *Sensitivity
}

// A Sensitivity says over which values of one cost, or of one side, a basis stays
// optimal while all other numbers stay as they are.
type Sensitivity struct {
	ReducedCosts []*big.Rat // by column
	CostRanges   []Bounds   // by column

	// SideRanges are by row. The side meant is the one that binds, or else the nearer
	// finite one, the lower in a tie. Those of an equation move together. A row without
	// sides has no limits.
	SideRanges []Bounds

	// Degenerate says that a basic variable is on a bound, or that a nonbasic one that
	// could move has no reduced cost. Other bases may then be optimal too, and the point
	// or the multipliers may stay optimal over wider ranges.
	Degenerate bool

	// Edges prove the ranges, and that the basis is regular. For each nonbasic row they
	// hold the change of the columns that raises it by one, and leaves the other
	// nonbasic rows and columns as they are. For a basic row they hold nil.
	Edges []Vector
}
