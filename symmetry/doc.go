// Package symmetry finds the symmetries of a linear program, shrinks the program
// by them, and lifts certificates back. It follows Herr and Bödi, Symmetries in
// Linear and Integer Programs (https://arxiv.org/abs/0908.3329), "the paper" below.
//
// # Symmetries
//
// Read each finite side of a row as one inequality, so that the rows become a
// system Ax ≤ b. A symmetry is a [Permutation] g of the columns that keeps the
// costs, the bounds and the integer marks, and for which some permutation σ of
// the inequalities gives
//
//	P_σ A P_g = A  and  b^σ = b.
//
// So x + y ≥ 1 and −x − y ≤ −1 are the same inequality, and (x y) is a symmetry
// of x − y = 0. An inequality that is stated twice must go to one that is stated
// twice, and a redundant row can destroy a symmetry of the feasible region.
// [Options] let g negate columns and σ scale inequalities. [Check] finds σ for a
// given g, and [Detect] finds the whole group.
//
// # Reduction
//
// The average of a feasible point over its orbit is feasible and has the same
// value, so a linear program loses nothing if the columns of each orbit are made
// equal. With signs they are equal up to sign, and an orbit that holds both x
// and −x is zero. That leaves one column for each orbit, whose entries are the
// orbit's sums. Inequalities that have become equal merge, and opposite ones
// pair up as one row. None of this holds for integer programs.
//
// The argument needs no group, only an equitable partition of the columns and
// the inequalities: costs and bounds are constant on each class of columns,
// right-hand sides on each class of inequalities, and every block of A has
// constant row sums and constant column sums (Grohe, Kersting, Mladenov and
// Selman, Dimension Reduction via Colour Refinement). Colour refinement finds the
// coarsest one in near-linear time, and it is never finer than the orbits.
//
// [Reduce] repeats this while columns merge, since the smaller problem may have
// symmetry of its own. It records each round in an [lp.Map], from which [Apply]
// rebuilds the reduction and package verify checks it.
//
// # Lifting
//
// [Reduction.Lift] gives each column the value of its class, in a point and in a
// ray. It shares the multiplier of a merged inequality equally among the members,
// in a dual and in a Farkas vector. Because the column sums are constant, the
// reduced cost of a class then falls in equal parts on its columns.
//
// # The paper's steps
//
// Reduce is all that a solver needs. For readers of the paper its constructions
// also stand alone: [FixedSpace] has P, M_r, M_ι and the barycentre, [Substitute]
// and [Substitution.Retract] give Sub(Λ) and Ret(Sub(Λ)), and [Precedes] decides
// the order Λ₂ ⪯ Λ₁.
//
// # Exactness
//
// Hashes and residues suggest partitions and permutations. Each is confirmed in
// exact arithmetic before it is used or reported, and if one fails, the search
// runs again with another hash. The same input gives the same output.
package symmetry
