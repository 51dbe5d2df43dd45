package lptest

import (
	"github.com/orbitlp/orbitlp/lp/lptest/internal/models"
)

// CoveringDesign returns the linear relaxation of covering every t-subset of v
// points with the fewest k-subsets, for 0 ≤ t ≤ k ≤ v. It has a column for each
// k-subset and a row for each t-subset, named after their points: b_1_2_4 and
// t_1_4. Its optimum is C(v,t)/C(k,t), and Sᵥ is a group of symmetries.
func CoveringDesign(v, k, t int) (Case, error) {
	return linearCase(models.CoveringDesign(v, k, t))
}

// CoveringCode returns the linear relaxation of covering the words of the given
// length over q letters with the fewest Hamming balls of the given radius. It has
// a column and a row for each word, numbered in base q: x0, x1, … and w0, w1, ….
// Its optimum is the sphere-covering bound: q^length over the size of a ball.
func CoveringCode(q, length, radius int) (Case, error) {
	return linearCase(models.CoveringCode(q, length, radius))
}

// Delsarte returns Delsarte's bound on the size of a binary code of length n and
// minimum distance d, for 1 ≤ d ≤ n ≤ 12, before any use of its symmetry:
//
//	maximise    1 + Σ_w x_w
//	subject to  Σ_w (−1)^(u·w) x_w ≥ −1  for every word u ≠ 0,  x ≥ 0
//
// where w runs through the words of weight at least d. Columns and rows are
// named after their words: x0111 and u0010. Sₙ is a group of symmetries, and
// reducing by it gives [DelsarteKrawtchouk] up to scale.
func Delsarte(n, d int) (Case, error) {
	return linearCase(models.Delsarte(n, d))
}

// DelsarteKrawtchouk returns the bound of [Delsarte] in its usual form, for
// 1 ≤ d ≤ n ≤ 64. Column a_i is the distance distribution at i = d, …, n:
//
//	maximise    1 + Σ_i a_i
//	subject to  Σ_i K_k(i) a_i ≥ −C(n,k)  for k = 1, …, n,  a ≥ 0
//
// with K_k the Krawtchouk polynomials. Its coefficients grow like 2ⁿ, which makes
// it hard for floats. The optimum has no closed form, so a small exact tableau
// finds it.
func DelsarteKrawtchouk(n, d int) (Case, error) {
	return linearCase(models.DelsarteKrawtchouk(n, d))
}

// KleeMinty returns the deformed cube in 1 ≤ n ≤ 1000 dimensions on which the
// simplex method with Dantzig's rule visits all 2ⁿ vertices:
//
//	maximise    Σ_j 2^(n−j) x_j
//	subject to  Σ_{j<i} 2^(i−j+1) x_j + x_i ≤ 5^i  for i = 1, …, n,  x ≥ 0
//
// Its optimum is 5ⁿ, at x_n = 5ⁿ. From n = 23 on, a float64 cannot hold that.
func KleeMinty(n int) (Case, error) {
	return linearCase(models.KleeMinty(n))
}

// Turan returns the problem of the most edges in a graph on n points with no clique of k
// points, for 3 ≤ k ≤ n. It has a binary column for each edge and a row for each k-subset,
// named after their points: e_1_2 and k_1_2_4. By Turán's theorem the complete graph on
// k − 1 nearly equal parts is optimal, so for k = 3 the optimum is ⌊n²/4⌋.
func Turan(n, k int) (IntegerCase, error) {
	return integerCase(models.Turan(n, k))
}

// Rooks returns the problem of the fewest rooks that occupy or attack every square of an
// n×n board, for n ≥ 1. It has a binary column and a row for each square: x_1_2 and s_1_2.
// The optimum is n, since fewer rooks leave a rank and a file empty. The relaxation gives
// only n²/(2n − 1).
func Rooks(n int) (IntegerCase, error) {
	return integerCase(models.Rooks(n))
}

// Jeroslow returns the problem on which branch and bound without cuts or symmetry needs
// exponentially many nodes, for odd n from 1 to 999:
//
//	minimise y  subject to  2x_1 + … + 2x_n + y = n,  all binary
//
// Its optimum is 1, by parity, and that of its relaxation is 0.
func Jeroslow(n int) (IntegerCase, error) {
	return integerCase(models.Jeroslow(n))
}

// Pigeonhole returns the infeasible problem of putting n + 1 pigeons into n ≥ 1 holes, no two
// in the same. Column x_1_2 says that pigeon 1 is in hole 2. There is a row for each pigeon,
// and one for each hole and pair of pigeons, so that for n ≥ 2 the relaxation is feasible.
func Pigeonhole(n int) (IntegerCase, error) {
	return integerCase(models.Pigeonhole(n))
}
