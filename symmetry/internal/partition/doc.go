// Package partition holds the ordered partition on which colour refinement and
// the search for automorphisms both run.
//
// Refinement takes a cell from the queue, gives each neighbour of the cell a
// key, and splits all cells by the keys. Of the parts of a cell that was not
// waiting, the largest stays out of the queue, so an element is taken O(log n)
// times (Hopcroft's rule; see Berkholz, Bonsma and Grohe, Tight Lower and Upper
// Bounds for the Complexity of Canonical Colour Refinement).
package partition
