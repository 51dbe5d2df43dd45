package program

import "math"

// mix scrambles a word (Steele, Lea and Flood's SplitMix64).
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func mixFloat(hash uint64, x float64) uint64 { return mix(hash ^ math.Float64bits(x+0)) }

// Hash is the same for equal rows.
func (r *Row) Hash() uint64 {
	hash := mixFloat(mixFloat(0, r.Sides[Upper].Float), r.Sides[Lower].Float)
	for k, l := range r.Literals {
		hash = mixFloat(hash+uint64(l), r.Sizes[k])
	}
	return hash
}

// A Partition sorts the columns, and some rows, into classes.
type Partition struct {
	Leader []int32   // by column: the first of its class
	Rows   [][]int32 // the classes of rows
}

// Equitable suggests the coarsest equitable partition of the linear program that
// the given rows and limits make, by colour refinement on hashes. It returns nil
// as soon as the columns that are not fixed have more than maxClasses classes.
//
// The mean over each class of a feasible point is feasible and as good, so the
// program can be solved with one column and one row for each class.
func (p *Program) Equitable(rows []int32, limits []Limit, maxClasses int) *Partition {
	columns, sums := make([]uint64, p.Columns()), make([]uint64, p.Columns())
	var free []int32
	for j := range columns {
		if upper, lower := limits[Up(j)], limits[Down(j)]; !meet(upper, lower) {
			columns[j], free = mixFloat(mixFloat(1, upper.Float), lower.Float), append(free, int32(j))
		}
	}
	objective := &p.Rows[p.Objective]
	for k, l := range objective.Literals {
		if columns[l.Column()] != 0 {
			columns[l.Column()] = mixFloat(columns[l.Column()], l.Sign()*objective.Sizes[k])
		}
	}
	entries, starts, colours := p.freeEntries(rows, limits, columns)
	leaders := map[uint64]int32{}
	for classes := -1; classes != len(leaders); {
		classes = len(leaders)
		for k := range rows {
			line, sum := entries[starts[k]:starts[k+1]], uint64(0)
			for _, e := range line {
				sum += e.label * columns[e.column]
			}
			colours[k] = mix(colours[k] + sum)
			for _, e := range line {
				sums[e.column] += e.label * colours[k]
			}
		}
		clear(leaders)
		for _, j := range free {
			columns[j], sums[j] = mix(columns[j]+sums[j]), 0
			if _, ok := leaders[columns[j]]; !ok {
				leaders[columns[j]] = j
			}
		}
		if len(leaders) > maxClasses {
			return nil
		}
	}
	partition := &Partition{Leader: make([]int32, p.Columns())}
	for _, j := range free {
		partition.Leader[j] = leaders[columns[j]]
	}
	classOf := map[uint64]int{}
	for k, i := range rows {
		if _, ok := classOf[colours[k]]; !ok {
			classOf[colours[k]], partition.Rows = len(partition.Rows), append(partition.Rows, nil)
		}
		class := &partition.Rows[classOf[colours[k]]]
		*class = append(*class, i)
	}
	return partition
}

type labelledEntry struct {
	column int32
	label  uint64
}

// freeEntries lists by row the entries in the columns that have a colour, and
// colours each row by the sides that the other columns leave it.
func (p *Program) freeEntries(rows []int32, limits []Limit, columns []uint64) (entries []labelledEntry, starts []int, colours []uint64) {
	starts, colours = make([]int, 1, len(rows)+1), make([]uint64, len(rows))
	for k, i := range rows {
		row, constant := &p.Rows[i], 0.0
		for at, l := range row.Literals {
			if columns[l.Column()] == 0 {
				constant += row.Sizes[at] * limits[l].Float
			} else {
				entries = append(entries, labelledEntry{int32(l.Column()), mixFloat(2, l.Sign()*row.Sizes[at]) | 1})
			}
		}
		colours[k] = mixFloat(mixFloat(3, row.Sides[Upper].Float-constant), row.Sides[Lower].Float+constant)
		starts = append(starts, len(entries))
	}
	return entries, starts, colours
}
