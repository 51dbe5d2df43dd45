package flagvalue

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A choice is the value of a flag that takes one of a few words.
type choice[T comparable] struct {
	target  *T
	options []Option[T]
}

// An Option is a word that a [Choice] takes, with its meaning.
type Option[T any] struct {
	word  string
	value T
}

// Word returns the option that is spelt so.
func Word[T any](word string, value T) Option[T] { return Option[T]{word, value} }

// Choice declares a flag that takes one of the options, and completes them.
func Choice[T comparable](cmd *cobra.Command, flags *pflag.FlagSet, target *T, name, usage string, options ...Option[T]) {
	c := &choice[T]{target, options}
	flags.Var(c, name, usage)
	// This fails only for a flag that is unknown or registered twice.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words(), cobra.ShellCompDirectiveNoFileComp))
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
