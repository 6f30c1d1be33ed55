// Package noted carries the notes of graphio.ReadMatrix to the example programs, since a
// graphio.Matrix has no field for them.
package noted

import "io"

// A Reader is an input in which graphio.ReadMatrix leaves its notes on the matrix's values.
type Reader struct {
	io.Reader
	Notes []string
}
