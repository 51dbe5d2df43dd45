// Package vipr writes a problem and its proof in the VIPR 1.0 format of Cheung,
// Gleixner and Steffy, "Verifying Integer Programming Results".
package vipr
