// Package console shares standard error between messages and a progress line.
package console
