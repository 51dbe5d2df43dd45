// Package heap tunes the memory of a process that does one job and exits. None of
// it changes a result, and all of it stands back if the user has set GOGC or
// GOMEMLIMIT.
package heap
