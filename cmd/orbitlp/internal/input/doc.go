// Package input reads the files that a command line names, with errors that say
// which file is at fault.
package input
