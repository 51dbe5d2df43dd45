package symmetry

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// A sieve is the fast path of colour refinement, for models that settle in few
// rounds, as most do. It keeps no cells, only a hash for each column, and each
// round hashes into it the column's sums over all classes of inequalities at
// once, as one random linear combination. A column whose hash is unique drops out.
//
// Like a [refiner] it never parts columns that belong together, so it is sure
// when it leaves every column alone, and otherwise only suggests.
type sieve struct {
	matrix   *lp.Matrix
	residues []uint64 // by position in matrix.Values
	colours  []uint64 // by column; below 2⁶⁰ once summed
	rows     []sieveRow
	summed   bool // the sums of the rows hold the colours

	active []int32  // the columns that may share their colour, rising
	shared []bool   // by column: it is active
	fresh  []uint64 // scratch: their next colours
	slots  []int32  // a hash table of those by colour, holding one past the column
}

type sieveRow struct {
	sum          uint64 // Σ_j a_ij·colour_j
	weight       uint64 // the colour of its upper side less that of its lower, or stale
	upper, lower uint32 // hashes of the right-hand sides; zero for one that is not there
}

const (
	prime = 1<<61 - 1
	stale = prime // no residue

	// sievePasses bounds the work of a sieve, in passes over the problem.
	sievePasses = 24
)

// sift suggests the classes of the coarsest equitable partition without signs,
// or nil if every column stands alone. It gives up on a model that settles slowly.
func sift(ctx context.Context, p *lp.Problem) (classes *columnPartition, settled bool) {
	residues, ok := number.Residues(p.Matrix.Values(), prime)
	if !ok {
		return nil, false
	}
	s := newSieve(p, residues)
	budget := sievePasses * int64(p.Matrix.Nonzeros()+len(p.Columns))
	for count := 0; budget >= 0 && ctx.Err() == nil; {
		budget -= s.recolour()
		before := count
		if count = s.dropUnique(); len(s.active) == 0 {
			return nil, true
		}
		if count <= before {
			return s.classes(), true
		}
	}
	return nil, false
}

func newSieve(p *lp.Problem, residues []uint64) *sieve {
	n := len(p.Columns)
	s := &sieve{
		matrix: &p.Matrix, residues: residues, colours: make([]uint64, n), rows: make([]sieveRow, len(p.Rows)),
		active: make([]int32, n), shared: make([]bool, n), fresh: make([]uint64, n), slots: make([]int32, 2*n),
	}
	var cost, lower, upper hasher
	for j := range p.Columns {
		c := &p.Columns[j]
		s.colours[j], s.active[j] = uint64(cost.hash(c.Cost)+0x1003*lower.hash(c.Lower)+0x7000001*upper.hash(c.Upper)), int32(j)
	}
	for i := range p.Rows {
		r := &p.Rows[i]
		s.rows[i] = sieveRow{weight: stale}
		if r.Upper != nil {
			s.rows[i].upper = uint32(upper.hash(r.Upper))<<1 | 1
		}
		if r.Lower != nil {
			s.rows[i].lower = uint32(-lower.hash(r.Lower))<<1 | 1
		}
	}
	return s
}

// A hasher hashes a sequence of numbers, which often repeat a pointer.
type hasher struct {
	last *big.Rat
	sum  int64
}

// hash returns opposite hashes for opposite numbers, and one for nil.
func (h *hasher) hash(x *big.Rat) int64 {
	if x == nil {
		return 1
	}
	if x != h.last {
		h.last, h.sum = x, int64(x.Sign())*int64(number.Hash(x)>>1)
	}
	return h.sum
}

// recolour gives each active column a colour that tells its sums, then brings
// the sums of the rows up to date. It returns its work.
func (s *sieve) recolour() (work int64) {
	rows, residues := s.rows, s.residues
	for k, j := range s.active {
		var sum uint64
		for _, e := range s.matrix.Column(int(j)) {
			row := &rows[e.Index]
			if row.weight == stale {
				row.weigh()
			}
			sum = mulAdd(residues[e.Value], row.weight, sum)
		}
		s.fresh[k] = number.Mix(s.colours[j]+number.Mix(reduced(sum))) >> 4
	}
	for k, j := range s.active {
		change := s.fresh[k]
		if s.summed {
			change += prime - s.colours[j]
		}
		s.colours[j], change = s.fresh[k], reduced(change)
		column := s.matrix.Column(int(j))
		for _, e := range column {
			row := &rows[e.Index]
			row.sum, row.weight = mulAdd(residues[e.Value], change, row.sum), stale
		}
		work += int64(len(column)) + 1
	}
	s.summed = true
	return work
}

func (r *sieveRow) weigh() {
	var upper, lower uint64
	sum := reduced(r.sum)
	if r.upper != 0 {
		upper = number.Mix(sum+number.Mix(uint64(r.upper))) >> 4
	}
	if r.lower != 0 {
		lower = number.Mix(reduced(prime-sum)+number.Mix(uint64(r.lower))) >> 4
	}
	r.weight = reduced(upper + prime - lower)
}

// mulAdd returns a number below 2·prime that is congruent to a·b + c. The
// factors are below prime, and c is below 2·prime.
func mulAdd(a, b, c uint64) uint64 {
	hi, lo := bits.Mul64(a, b<<3)
	c += hi + lo>>3
	return c&prime + c>>61
}

// reduced returns x mod prime, for x below 2·prime.
func reduced(x uint64) uint64 { return min(x, x-prime) }

// slot returns the place of a colour among the slots in use: the one that holds
// a column of that colour, or else an empty one.
func (s *sieve) slot(colour uint64) *int32 {
	hi, _ := bits.Mul64(colour<<4, uint64(len(s.slots)))
	for at := int(hi); ; at++ {
		if at == len(s.slots) {
			at = 0
		}
		if slot := &s.slots[at]; *slot == 0 || s.colours[*slot-1] == colour {
			return slot
		}
	}
}

// dropUnique drops the active columns that are alone in their colour, and returns
// the number of classes of all columns.
func (s *sieve) dropUnique() (count int) {
	s.slots = s.slots[:2*len(s.active)]
	clear(s.slots)
	count = len(s.colours) - len(s.active)
	for _, j := range s.active {
		slot := s.slot(s.colours[j])
		if s.shared[j] = *slot != 0; s.shared[j] {
			s.shared[*slot-1] = true
		} else {
			*slot = j + 1
			count++
		}
	}
	s.active = slices.DeleteFunc(s.active, func(j int32) bool { return !s.shared[j] })
	return count
}

// classes returns the classes that dropUnique has just counted.
func (s *sieve) classes() *columnPartition {
	classes := &columnPartition{image: make([]signedClass, len(s.colours))}
	for j, colour := range s.colours {
		if s.shared[j] {
			if first := int(*s.slot(colour)) - 1; first != j {
				classes.image[j] = classes.image[first]
				continue
			}
		}
		classes.count++
		classes.image[j] = signedClass(classes.count)
	}
	return classes
}
