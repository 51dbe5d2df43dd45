//go:build !amd64 || purego

package tableau

func addMultiple(y, x []float64, f float64) float64 { return addMultiplePlain(y, x, f) }
