// Package quotient carries out one round of reduction: it divides a problem by an
// equitable partition, and lifts vectors back.
//
// [Find], [ByGenerators], [ByOrbits] and [FromStep] each return a [Partition] that has
// been confirmed in exact arithmetic. [Partition.Quotient] builds the smaller problem.
package quotient
