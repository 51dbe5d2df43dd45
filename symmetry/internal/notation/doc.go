// Package notation reads and writes permutations and orbits in the names of a
// problem's columns. The functions ParseGenerators and ParseOrbits of package
// symmetry specify the text.
package notation
