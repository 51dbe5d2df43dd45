// Package output writes the files of one run whole or not at all.
//
// A command declares its inputs and outputs before it starts work, so that a
// destination that cannot be written, or must not be, fails at once. What it
// then writes is held in memory. [Set.Commit] puts each file beside its
// destination under a temporary name and, when all are complete, renames them.
// Devices and pipes cannot be replaced, so they are written directly. A name
// that ends in .gz is compressed.
package output
