// Package cplex reads and writes models in the LP format of CPLEX, with the
// habits of the other programs that use it.
package cplex
