package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/orbitlp/orbitlp/lp/lpfile"
)

// positional accepts exactly the named arguments, and says which one is missing.
func positional(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		want := strings.Join(names, " ")
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s takes %s, but %s is missing", cmd.Name(), want, names[len(args)])
		case len(args) > len(names):
			return fmt.Errorf("%s takes %s, so %q is one argument too many", cmd.Name(), want, args[len(names)])
		}
		for k, arg := range args {
			if arg == "" {
				return fmt.Errorf("the name of %s is empty", names[k])
			}
		}
		return nil
	}
}

// A fileName is the value of a flag that names a file. An empty one, as from an
// unset shell variable, is refused rather than taken for no flag at all.
type fileName string

func fileFlag(flags *pflag.FlagSet, target *string, name, shorthand, usage string) {
	flags.VarP((*fileName)(target), name, shorthand, usage)
}

func (f *fileName) String() string { return string(*f) }
func (f *fileName) Type() string   { return "FILE" }

func (f *fileName) Set(text string) error {
	if text == "" {
		return errors.New("the name is empty")
	}
	if strings.HasPrefix(text, "--") {
		return errors.New("a file name is needed, not another flag")
	}
	*f = fileName(text)
	return nil
}

// A choice is the value of a flag that takes one of a few words.
type choice[T comparable] struct {
	target  *T
	options []named[T]
}

type named[T any] struct {
	word  string
	value T
}

func option[T any](word string, value T) named[T] { return named[T]{word, value} }

// addChoice declares a flag that takes one of the options, and completes them.
func addChoice[T comparable](cmd *cobra.Command, flags *pflag.FlagSet, target *T, name, usage string, options ...named[T]) {
	c := &choice[T]{target, options}
	flags.Var(c, name, usage)
	// This fails only for a flag that is unknown or registered twice.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words(), cobra.ShellCompDirectiveNoFileComp))
}

func addFormatFlag(cmd *cobra.Command, flags *pflag.FlagSet, target *lpfile.Format, name, usage string) {
	addChoice(cmd, flags, target, name, usage, option("auto", lpfile.Auto), option("mps", lpfile.MPS), option("lp", lpfile.LP))
}

func (c *choice[T]) words() []string {
	words := make([]string, len(c.options))
	for k, o := range c.options {
		words[k] = o.word
	}
	return words
}

func (c *choice[T]) Type() string { return strings.Join(c.words(), "|") }

func (c *choice[T]) String() string {
	for _, o := range c.options {
		if o.value == *c.target {
			return o.word
		}
	}
	return ""
}

func (c *choice[T]) Set(text string) error {
	for _, o := range c.options {
		if strings.EqualFold(o.word, text) {
			*c.target = o.value
			return nil
		}
	}
	return errors.New("it must be one of " + strings.Join(c.words(), ", "))
}

// A timeLimit is a duration with a unit, or a number of seconds. Zero is no limit.
type timeLimit time.Duration

func (t *timeLimit) Type() string { return "DURATION" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return "0"
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	if strings.Trim(text, "0123456789.") == "" {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return errors.New("it must be a duration such as 500ms, 30s or 1h30m")
	}
	*t = timeLimit(d)
	return nil
}

// A byteSize is a positive number of bytes, written with an optional unit. The
// units K, M, G and T are powers of 1024, whether B, iB or nothing follows.
type byteSize int64

const sizeUnits = "KMGT"

func (b *byteSize) Type() string { return "SIZE" }

func (b *byteSize) String() string {
	n, unit := int64(*b), ""
	for k := 0; k < len(sizeUnits) && n != 0 && n%1024 == 0; k++ {
		n, unit = n/1024, sizeUnits[k:k+1]+"iB"
	}
	return strconv.FormatInt(n, 10) + unit
}

func (b *byteSize) Set(text string) error {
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
	*b = byteSize(n)
	return nil
}
