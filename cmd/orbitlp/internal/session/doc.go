// Package session carries one command line from its start to its exit code, under
// the time limit and the signals that stop it.
package session
