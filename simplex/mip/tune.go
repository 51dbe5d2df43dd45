package mip

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
)

var tuned = func() map[string]float64 {
	m := map[string]float64{}
	for _, f := range strings.Split(os.Getenv("TUNE"), ",") {
		if k, v, ok := strings.Cut(f, "="); ok {
			m[k], _ = strconv.ParseFloat(v, 64)
		}
	}
	return m
}()

func tune(k string, d float64) float64 {
	if v, ok := tuned[k]; ok {
		return v
	}
	return d
}

func compareFloats(a, b float64) int { return cmp.Compare(a, b) }

func (s *search) debug(f string, a ...any) {
	if s.log != nil && tune("v", 0) > 0 {
		fmt.Fprintf(os.Stderr, "[%d n%d] "+f+"\n", append([]any{s.work() / 1e6, s.nodes}, a...)...)
	}
}
