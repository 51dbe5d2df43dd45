// Package models builds the problems and the answers that packages lptest and catalog offer.
//
// It stands apart from lptest so that it can be used without pgregory.net/rapid, whose
// tables would add most of a millisecond to every start of the orbitlp command.
package models
