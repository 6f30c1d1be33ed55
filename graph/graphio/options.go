package graphio

import (
	"math"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// Options tunes reading. Whatever is set is obeyed and not guessed. A limit that is
// 0 or less takes its default.
type Options struct {
	Format   Format
	Weighted bool // read values as weights; otherwise every listed entry is a plain edge

	// MaxVertices limits the vertices, whether declared or met. Each costs 16
	// bytes while reading, so a file that declares the default, 2²⁸, takes 4 GiB.
	MaxVertices int

	// MaxEdges limits the entries, before loops are dropped and repeats merged.
	// Each costs up to 24 bytes while reading, or 72 with weights. The default
	// is 2³¹.
	MaxEdges int64

	// MaxBytes limits the text after decompression, and so the longest line and
	// the labels too. The default is no limit; set one for untrusted input.
	MaxBytes int64

	// Signed is like Weighted, but negative values go to [File.Negative].
	Signed bool
}

const (
	defaultMaxVertices = 1 << 28
	defaultMaxEdges    = 1 << 31
)

func (o Options) withDefaults() Options {
	if o.MaxVertices <= 0 {
		o.MaxVertices = defaultMaxVertices
	}
	o.MaxVertices = min(o.MaxVertices, math.MaxInt32)
	if o.MaxEdges <= 0 {
		o.MaxEdges = defaultMaxEdges
	}
	o.Weighted = o.Weighted || o.Signed
	return o
}

// checkCounts refuses a number of vertices or entries that is above its limit.
func (o *Options) checkCounts(vertices, entries uint64) error {
	if vertices > uint64(o.MaxVertices) {
		return text.Limitf("%d vertices is above the limit of %d; raise MaxVertices", vertices, o.MaxVertices)
	}
	if entries > uint64(o.MaxEdges) {
		return text.Limitf("%d entries is above the limit of %d; raise MaxEdges", entries, o.MaxEdges)
	}
	return nil
}

func (o *Options) tooManyEntries() error {
	return text.Limitf("more entries than the limit of %d; raise MaxEdges", o.MaxEdges)
}
