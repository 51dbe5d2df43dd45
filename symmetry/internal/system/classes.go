package system

import (
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// Classes replace each column by ±y_k for one of Count classes, or by zero.
// No class is empty.
type Classes struct {
	Image []SignedClass // by column
	Count int
}

// A SignedClass is ±(k+1) for ±y_k.
type SignedClass int32

// Zeroed is the image of a column that is fixed at zero.
const Zeroed SignedClass = 0

// SignedClassOf returns y_class or its negative.
func SignedClassOf(class int, negated bool) SignedClass {
	if negated {
		return -SignedClass(class + 1)
	}
	return SignedClass(class + 1)
}

// Class returns k.
func (c SignedClass) Class() int32 { return int32(max(c, -c)) - 1 }

// Sign returns One or −One.
func (c SignedClass) Sign() number.ID { return number.ID(c>>31 | 1) }

// Singletons returns the partition that leaves n columns as they are.
func Singletons(n int) *Classes {
	c := &Classes{make([]SignedClass, n), n}
	for j := range c.Image {
		c.Image[j] = SignedClass(j + 1)
	}
	return c
}

// NewClasses returns n columns in no class, that is, all fixed at zero.
func NewClasses(n int) *Classes { return &Classes{Image: make([]SignedClass, n)} }

// AddClass makes the members the next class.
func (c *Classes) AddClass(members []lp.SignedColumn) {
	for _, x := range members {
		c.Image[x.Column] = SignedClassOf(c.Count, x.Negated)
	}
	c.Count++
}

// Lists returns the classes, unnamed, and the zeroed columns, all rising.
func (c *Classes) Lists() (classes []lp.ColumnClass, zero []int) {
	sizes := make([]int32, c.Count)
	for j, y := range c.Image {
		if y == Zeroed {
			zero = append(zero, j)
		} else {
			sizes[y.Class()]++
		}
	}
	classes = make([]lp.ColumnClass, c.Count)
	room := make([]lp.SignedColumn, len(c.Image)-len(zero))
	for k, size := range sizes {
		classes[k].Members, room = room[:0:size], room[size:]
	}
	for j, y := range c.Image {
		if y != Zeroed {
			class := &classes[y.Class()]
			class.Members = append(class.Members, lp.SignedColumn{Column: j, Negated: y < 0})
		}
	}
	return classes, zero
}
