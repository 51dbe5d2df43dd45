// Package system reads the rows of a problem as the inequalities Ax ≤ b, and tells
// which of those are equal once classes of columns have been substituted.
//
// A [System] is the problem with every number interned. [System.Substitute] puts
// [Classes] into its rows, and [Substitution.Group] collects the equal inequalities.
// With [Singletons] for the classes, that finds the ones that were equal already.
package system
