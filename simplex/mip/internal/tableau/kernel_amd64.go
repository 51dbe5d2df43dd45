//go:build !purego

package tableau

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func addMultiple(y, x []float64, f float64) float64 {
	if hasVectors {
		return addMultipleAVX(y, x[:len(y)], f)
	}
	return addMultiplePlain(y, x, f)
}

//go:noescape
func addMultipleAVX(y, x []float64, f float64) float64
