// Package refine suggests the coarsest equitable partition of a system's columns, by
// colour refinement (Grohe, Kersting, Mladenov and Selman, Dimension Reduction via
// Colour Refinement).
//
// Both methods compare sums modulo a word. That can hide a difference but never invent
// one. So when they leave every column alone that is certain, and otherwise they return
// the partition sought or a coarser one, which fails the exact check of package
// quotient. [Cells] always takes near-linear time. [Hashed] is faster on most models
// and gives up on the others.
package refine
