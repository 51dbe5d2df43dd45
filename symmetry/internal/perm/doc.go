// Package perm computes with signed permutations of columns and with their orbits.
//
// It knows nothing of rows, so a permutation here need not be a symmetry. As in the
// paper, permutations act from the right: x^(gh) = (x^g)^h.
package perm
