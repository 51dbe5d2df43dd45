// Package lpsolve reads and writes models in the LP format of lp_solve, as the
// page "LP file format" of its manual and its version 5.5.2 have it.
//
// A file is an objective, then rows and bounds, then declarations such as int.
// Each of these statements ends in a semicolon.
package lpsolve
