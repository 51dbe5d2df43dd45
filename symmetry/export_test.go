package symmetry

import (
	"context"

	"github.com/orbitlp/orbitlp/lp"
)

// RefinedClasses returns the classes that cell refinement suggests under a
// modulus, as ±(class+1) or 0 by column, without the sieve or the exact check.
func RefinedClasses(ctx context.Context, p *lp.Problem, signed bool, modulus uint64) ([]int, error) {
	classes, err := newSystem(p).equitable(ctx, signed, modulus)
	return imageOf(classes, len(p.Columns)), err
}

// SiftedClasses is RefinedClasses for the sieve.
func SiftedClasses(ctx context.Context, p *lp.Problem) (image []int, settled bool) {
	classes, settled := sift(ctx, p)
	return imageOf(classes, len(p.Columns)), settled
}

func imageOf(classes *columnPartition, n int) []int {
	if classes == nil {
		classes = singletons(n)
	}
	image := make([]int, n)
	for j, y := range classes.image {
		image[j] = int(y)
	}
	return image
}
