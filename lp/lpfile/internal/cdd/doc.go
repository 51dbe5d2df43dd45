// Package cdd reads and writes the H-representation of a polyhedron, the .ine
// format of Fukuda's cdd and Avis's lrs.
//
// A line b a₁ … aₙ of the matrix is the row b + a·x ≥ 0, and an objective line
// c₀ c₁ … cₙ is c₀ + c·x. Columns are free. The format has no names, so the
// columns are x1, x2, … and the rows r1, r2, …
package cdd

import "strconv"

func columnName(j int) string { return "x" + strconv.Itoa(j+1) }

func rowName(i int) string { return "r" + strconv.Itoa(i+1) }
