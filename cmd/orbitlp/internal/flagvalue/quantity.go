package flagvalue

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"
)

// A TimeLimit is a duration with a unit, or a number of seconds. Zero is no limit.
type TimeLimit time.Duration

// Type names the value in the help.
func (t *TimeLimit) Type() string { return "DURATION" }

func (t *TimeLimit) String() string {
	if *t == 0 {
		return "0"
	}
	return time.Duration(*t).String()
}

// Set parses the text of the flag.
func (t *TimeLimit) Set(text string) error {
	if strings.Trim(text, "0123456789.") == "" {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return errors.New("it must be a duration such as 500ms, 30s or 1h30m")
	}
	*t = TimeLimit(d)
	return nil
}

// A ByteSize is a positive number of bytes, written with an optional unit. The
// units K, M, G and T are powers of 1024, whether B, iB or nothing follows.
type ByteSize int64

const sizeUnits = "KMGT"

// Type names the value in the help.
func (b *ByteSize) Type() string { return "SIZE" }

func (b *ByteSize) String() string {
	n, unit := int64(*b), ""
	for k := 0; k < len(sizeUnits) && n != 0 && n%1024 == 0; k++ {
		n, unit = n/1024, sizeUnits[k:k+1]+"iB"
	}
	return strconv.FormatInt(n, 10) + unit
}

// Set parses the text of the flag.
func (b *ByteSize) Set(text string) error {
	number, scale := strings.TrimSuffix(strings.ToUpper(text), "B"), 1.0
	for k, unit := range strings.Split(sizeUnits, "") {
		if rest, ok := strings.CutSuffix(strings.TrimSuffix(number, "I"), unit); ok {
			number, scale = rest, math.Ldexp(1, 10*(k+1))
			break
		}
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if n *= scale; err != nil || !(1 <= n && n < math.MaxInt64) {
		return errors.New("it must be a size such as 500MiB or 8GiB")
	}
	*b = ByteSize(n)
	return nil
}
