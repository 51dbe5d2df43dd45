// Package hugepage backs the Go heap with 2 MiB pages on Linux.
//
// A run on a small or middling model spends up to half its time in page faults,
// touching fresh heap 4 KiB at a time. Many systems give huge pages only to
// memory that asks for them, and the Go runtime does not ask. All of this is
// advice: where the kernel or the runtime ignores it, only time is lost.
//
// The package imports little, so that it is initialised before those that
// allocate at start-up.
package hugepage
