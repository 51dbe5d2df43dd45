// Package number lets the symmetry code compute exactly on small integers.
//
// A [Table] gives each rational an [ID], so that comparing and negating numbers
// costs one instruction. [Sums] adds sparse vectors of IDs, in machine words
// where those are exact. [Vectors] numbers distinct sparse vectors. [Index] and
// [IndexSet] are the hash table and the sparse set for such integers. Nothing here
// is safe for concurrent use.
package number
