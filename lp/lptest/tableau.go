package lptest

import (
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
)

// A tableau solves Delsarte's program: max c·x + c₀ subject to Ax ≥ L and x ≥ 0,
// in whole numbers, bounded, and with L < 0, so that the origin is a vertex.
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

func newTableau(p *lp.Problem) *tableau {
	t := &tableau{m: len(p.Rows), n: len(p.Columns), denominator: big.NewInt(1)}
	for i, r := range p.Rows {
		row := make([]big.Int, t.n+1)
		for _, term := range rowTerms(p, i) {
			row[term.Column].Set(term.Coefficient.Num())
		}
		row[t.n].Neg(r.Lower.Num())
		t.cells, t.basic = append(t.cells, row), append(t.basic, t.n+i)
	}
	objective := make([]big.Int, t.n+1)
	for j, c := range p.Columns {
		objective[j].Set(c.Cost.Num())
		t.nonbasic = append(t.nonbasic, j)
	}
	objective[t.n].Set(p.Constant.Num())
	t.cells = append(t.cells, objective)
	return t
}

// solve pivots by Bland's rule, which cannot cycle.
func (t *tableau) solve() *lp.Certificate {
	for col := t.entering(); col >= 0; col = t.entering() {
		t.pivot(t.leaving(col), col)
	}
	value := func(i, j int) *big.Rat { return new(big.Rat).SetFrac(&t.cells[i][j], t.denominator) }
	proof := &lp.Certificate{Status: lp.Optimal, Objective: value(t.m, t.n), Primal: zeros(t.n), Dual: zeros(t.m)}
	for i, variable := range t.basic {
		if variable < t.n {
			proof.Primal[variable] = value(i, t.n)
		}
	}
	for j, variable := range t.nonbasic {
		if variable >= t.n {
			proof.Dual[variable-t.n] = value(t.m, j)
		}
	}
	return proof
}

func (t *tableau) entering() int {
	best := -1
	for j, variable := range t.nonbasic {
		if t.cells[t.m][j].Sign() > 0 && (best < 0 || variable < t.nonbasic[best]) {
			best = j
		}
	}
	return best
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
	t.denominator = size
	t.basic[row], t.nonbasic[col] = t.nonbasic[col], t.basic[row]
}
