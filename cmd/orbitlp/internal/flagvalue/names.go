package flagvalue

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Positional accepts exactly the named arguments, and says which one is missing.
func Positional(names ...string) cobra.PositionalArgs {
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

// File declares a flag that names a file.
func File(flags *pflag.FlagSet, target *string, name, shorthand, usage string) {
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
