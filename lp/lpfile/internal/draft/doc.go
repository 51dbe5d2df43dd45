// Package draft holds what the formats of models share: a problem while it is
// being read, its numbers and warnings, and a problem made ready for writing.
package draft
