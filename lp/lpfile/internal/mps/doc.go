// Package mps reads and writes models and bases in the MPS format. Where
// programs disagree it follows "MPS file format: industry standard" in IBM's
// manual of the file formats of CPLEX.
package mps
