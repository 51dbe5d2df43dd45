// Package flagvalue parses the arguments and the values of flags on a command line.
package flagvalue
