// Package report turns results into the text and the JSON that the commands print.
package report
