// Package explain walks a model through the steps of Herr and Bödi's paper, in
// text and in a picture: group, orbits, projection, substitution, retraction,
// solution, lift and proof.
package explain
