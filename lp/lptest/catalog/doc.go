// Package catalog offers the models of package lptest by name, as orbitlp generate
// writes them. Their numbers are whole and no row is free, so any solver reads them as meant.
// Unlike lptest it links no testing library, and so suits a command.
package catalog
