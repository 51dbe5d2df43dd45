// Package console keeps a terminal legible: it shares standard error between
// messages and a progress line, and escapes the characters that a terminal would obey.
package console
