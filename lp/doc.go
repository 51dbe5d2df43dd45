// Package lp describes linear and integer programs, and the plain data that
// proves things about them.
//
// A [Problem] with m rows and n columns is
//
//	minimise or maximise  c·x + c₀
//	subject to            L ≤ Ax ≤ U
//	                      l ≤ x ≤ u
//
// with A sparse, every number rational, any bound possibly infinite, and some
// columns marked integer. Make one with a [Builder], or read one with package
// lpfile.
//
// A [Certificate] proves a problem optimal, infeasible or unbounded; for an
// integer program it does so with a [Tree] of inferences. A [Map] proves that a
// smaller problem has the same answer. Package verify checks them all. A [Basis]
// names a vertex to start the simplex method from.
//
// Numbers are shared between problems, certificates and their entries, and no
// function of orbitlp changes one. Do the same: to alter an entry, point it at
// a new *big.Rat.
package lp
