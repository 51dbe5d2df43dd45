package models

import (
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
)

// A tableau solves max c·x + c₀ subject to Ax ≥ L and x ≥ 0, for whole A, L and c.
//
// Variables 0, …, n−1 are the columns and the rest are the slacks. Row i says
//
//	denominator · basic[i] = cells[i][n] + Σ_j cells[i][j] · nonbasic[j]
//
// and row m says the same of the objective. Cells stay whole, by Edmonds's
// integer pivoting.
type tableau struct {
	m, n            int
	cells           [][]big.Int
	denominator     *big.Int // positive
	basic, nonbasic []int
}

// tableauOf returns the tableau with these cells, in which the slacks are basic.
func tableauOf(cells [][]big.Int) *tableau {
	t := &tableau{m: len(cells) - 1, n: len(cells[0]) - 1, cells: cells, denominator: big.NewInt(1)}
	variables := make([]int, t.n+t.m)
	for k := range variables {
		variables[k] = k
	}
	t.nonbasic, t.basic = variables[:t.n], variables[t.n:]
	return t
}

func newTableau(p *lp.Problem) *tableau {
	var cells [][]big.Int
	n := len(p.Columns)
	for i, r := range p.Rows {
		row := make([]big.Int, n+1)
		for _, term := range rowTerms(p, i) {
			row[term.Column].Set(term.Coefficient.Num())
		}
		row[n].Neg(r.Lower.Num())
		cells = append(cells, row)
	}
	objective := make([]big.Int, n+1)
	for j, c := range p.Columns {
		objective[j].Set(c.Cost.Num())
	}
	objective[n].Set(p.Constant.Num())
	return tableauOf(append(cells, objective))
}

// solve answers a bounded problem in which the origin is feasible, such as Delsarte's. It
// pivots by Bland's rule, which cannot cycle.
func (t *tableau) solve() *lp.Certificate {
	for col := t.entering(); col >= 0; col = t.entering() {
		t.pivot(t.leaving(col), col)
	}
	proof := &lp.Certificate{Status: lp.Optimal, Objective: t.value(t.m, t.n), Primal: t.point(), Dual: zeros(t.m)}
	for j, variable := range t.nonbasic {
		if variable >= t.n {
			proof.Dual[variable-t.n] = t.value(t.m, j)
		}
	}
	return proof
}

// crissCross answers any problem, by the least-index criss-cross method, which needs no
// feasible start (Fukuda and Terlaky, Criss-Cross Methods: A Fresh View on Pivot Algorithms).
// Unless the problem is infeasible, the tableau ends at a feasible point.
func (t *tableau) crissCross() lp.Status {
	for status := lp.Optimal; ; {
		row, col := least(t.basic, func(i int) bool { return t.cells[i][t.n].Sign() < 0 }), -1
		if status == lp.Optimal {
			col = t.entering()
		}
		switch {
		case row < 0 && col < 0:
			return status
		case col < 0 || row >= 0 && t.basic[row] < t.nonbasic[col]:
			if col = least(t.nonbasic, func(j int) bool { return t.cells[row][j].Sign() > 0 }); col < 0 {
				return lp.Infeasible
			}
		default:
			if row = least(t.basic, func(i int) bool { return t.cells[i][col].Sign() < 0 }); row < 0 {
				status = lp.Unbounded // if it is feasible, which is all that is left to decide
				continue
			}
		}
		t.pivot(row, col)
	}
}

func (t *tableau) value(i, j int) *big.Rat {
	return new(big.Rat).SetFrac(&t.cells[i][j], t.denominator)
}

// point returns the values of the columns.
func (t *tableau) point() []*big.Rat {
	x := zeros(t.n)
	for i, variable := range t.basic {
		if variable < t.n {
			x[variable] = t.value(i, t.n)
		}
	}
	return x
}

// least returns the position of the least variable among the eligible positions, or −1.
func least(variables []int, eligible func(position int) bool) int {
	best := -1
	for k, variable := range variables {
		if (best < 0 || variable < variables[best]) && eligible(k) {
			best = k
		}
	}
	return best
}

func (t *tableau) entering() int {
	return least(t.nonbasic, func(j int) bool { return t.cells[t.m][j].Sign() > 0 })
}

func (t *tableau) leaving(col int) int {
	best := -1
	var left, right big.Int
	for i, variable := range t.basic {
		if t.cells[i][col].Sign() >= 0 {
			continue
		}
		if best >= 0 {
			order := left.Mul(&t.cells[i][t.n], &t.cells[best][col]).Cmp(right.Mul(&t.cells[best][t.n], &t.cells[i][col]))
			if order < 0 || order == 0 && variable > t.basic[best] {
				continue
			}
		}
		best = i
	}
	return best
}

func (t *tableau) pivot(row, col int) {
	pivotRow, size := t.cells[row], new(big.Int).Neg(&t.cells[row][col])
	var sum, product big.Int
	for i, cells := range t.cells {
		if i == row {
			continue
		}
		for j := range cells {
			if j != col {
				sum.Mul(&cells[j], size).Add(&sum, product.Mul(&cells[col], &pivotRow[j]))
				cells[j].Quo(&sum, t.denominator)
			}
		}
		cells[col].Neg(&cells[col])
	}
	pivotRow[col].Neg(t.denominator)
	if t.denominator = size; size.Sign() < 0 {
		size.Neg(size)
		for _, cells := range t.cells {
			for j := range cells {
				cells[j].Neg(&cells[j])
			}
		}
	}
	t.basic[row], t.nonbasic[col] = t.nonbasic[col], t.basic[row]
}
