// Package check decides exactly whether a permutation of the columns is a symmetry
// of a system, and finds the permutation σ of the inequalities that goes with it.
package check
