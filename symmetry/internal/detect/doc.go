// Package detect finds the symmetry group of a system, as the automorphism group of
// a graph that encodes it.
package detect
