package tableau

// addMultiplePlain adds f·x to y, and returns the squared length of the result. Their length
// is a multiple of lanes.
func addMultiplePlain(y, x []float64, f float64) float64 {
	var even, odd float64
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		a, b, c, d := y[0]+f*x[0], y[1]+f*x[1], y[2]+f*x[2], y[3]+f*x[3]
		y[0], y[1], y[2], y[3] = a, b, c, d
		even, odd = even+(a*a+c*c), odd+(b*b+d*d)
	}
	return even + odd
}
