// Package exit sorts the errors that end a run by the exit code that they get.
package exit
