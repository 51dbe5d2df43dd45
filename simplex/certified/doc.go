// Package certified leads from a problem to an answer that package verify has
// accepted, in one call.
//
// [Solve] reduces the problem by its symmetry, solves what is left, lifts the
// answer, and checks its proof against the problem as it was given:
//
//	problem ─► symmetry.Reduce ─► simplex.Solve ─► Reduction.Lift ─► verify ─► answer
//
// A fault in any stage but the last can thus cause an error, but no wrong answer.
package certified
