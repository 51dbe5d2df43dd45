// Package certified leads from a problem to an answer that package verify has
// accepted, in one call.
//
// [Solve] reduces a linear program by its symmetry, solves what is left, lifts the
// answer, and checks its proof against the problem as it was given:
//
//	problem ─► symmetry.Reduce ─► simplex.Solve ─► Reduction.Lift ─► verify ─► answer
//
// That reduction is false for an integer program. There the group goes into the
// search instead, and the proof states each use of it:
//
//	problem ─► symmetry.Detect ─► mip.Solve ─► verify ─► answer
//
// A fault in any stage but the last can thus cause an error, but no wrong answer.
package certified
