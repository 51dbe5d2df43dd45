// Orbitlp solves linear and integer programs exactly. It uses a model's
// symmetry to do less work, and prints the answer only once an
// independent checker has accepted its proof against the original model.
//
// Usage:
//
//	orbitlp solve MODEL
//	orbitlp verify MODEL CERTIFICATE
//	orbitlp verify MODEL MAP --reduced SMALL
//	orbitlp symmetry MODEL
//	orbitlp reduce MODEL -o SMALL [--map MAP]
//	orbitlp lift MODEL MAP CERTIFICATE
//	orbitlp explain MODEL
//	orbitlp convert IN OUT
//
// Run "orbitlp help COMMAND" for the flags and for examples.
package main
