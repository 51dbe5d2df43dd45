// Package graph finds the automorphism group of an undirected graph with
// coloured vertices and labelled edges.
//
// It refines the colours, drops what they have made redundant, treats twins and
// connected components directly, and searches the rest by individualisation and
// refinement.
//
// Neighbourhoods are compared by seeded hashes. A collision can let in a
// permutation that is no automorphism, but cannot lose one that is. So if every
// generator passes an exact check, the group and its order are exact; if one
// fails, another seed will do better.
package graph
