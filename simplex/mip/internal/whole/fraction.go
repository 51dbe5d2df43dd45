package whole

import "math"

// CommonDenominator guesses the least whole number, up to a limit, whose products
// with the values are whole but for rounding errors. It returns zero if it finds
// none.
func CommonDenominator(values []float64, limit float64) float64 {
	den := 1.0
	for _, x := range values {
		if den *= denominator(x*den, limit/den); den == 0 {
			return 0
		}
	}
	return den
}

// denominator follows the continued fraction of x until it is close.
func denominator(x, limit float64) float64 {
	// The error of a float solve, with room to spare. A larger one takes any number
	// for a fraction.
	const relative, absolute = 1e-11, 1e-8
	tolerance := absolute + relative*math.Abs(x)
	before, den := 0.0, 1.0
	for rest := x - math.Floor(x); den <= limit; rest -= math.Floor(rest) {
		if math.Abs(x*den-math.Round(x*den)) <= tolerance*math.Sqrt(den) {
			return den
		}
		rest = 1 / rest
		before, den = den, math.Floor(rest)*den+before
	}
	return 0
}
