// Package coq writes a linear program and its certificate as one file that Coq checks.
//
// The file has four parts. meaning.v says what a model means, and checker.v proves a
// checker of certificates sound; both are copied as they stand. The model follows, and
// then the certificate with the theorem, whose proof runs the checker.
package coq
