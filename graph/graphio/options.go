package graphio

import (
	"math"
	"strings"
	"unicode/utf8"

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
	//
	// It also limits the window of a Zstandard stream, though 8 MiB is always
	// allowed. Without it, a window may have 128 MiB.
	MaxBytes int64

	// Source and Target are a table's columns for the ends: a name in its header, or a
	// number from 1. In node-link JSON they are the keys of a link's ends.
	Source, Target string

	// Weight is likewise a table's column, or the name of the edges' attribute, that holds
	// the weights. It implies Weighted.
	Weight string

	// Header says whether a table's first row holds names. With NoHeader, no row is taken
	// for a title, a size or a footer either.
	Header Header

	// Separator divides a table's cells. A space stands for any run of blanks.
	Separator rune

	// Encoding is the name of the text's encoding, such as "shift_jis" or "windows-1251".
	Encoding string

	// TwoMode gives the two ends of a table's edges, or a matrix's rows and columns, labels
	// of their own: user 7 is not film 7.
	TwoMode bool

	// Signed is like Weighted, but negative values go to [File.Negative].
	Signed bool
}

// Header says whether a table has a row of names.
type Header int

// What is known of a header.
const (
	GuessHeader Header = iota
	WithHeader
	NoHeader
)

const (
	defaultMaxVertices = 1 << 28
	defaultMaxEdges    = 1 << 31
)

// checked returns the options with their defaults, or says which makes no sense.
func (o Options) checked() (Options, error) {
	switch {
	case o.Format != 0 && !o.Format.known():
		return o, text.Unsuitablef("unknown %v", o.Format)
	case o.Header < GuessHeader || o.Header > NoHeader:
		return o, text.Unsuitablef("Header is %d; set it to WithHeader or NoHeader", o.Header)
	case !utf8.ValidRune(o.Separator) || strings.ContainsRune("\"\r\n", o.Separator):
		return o, text.Unsuitablef("Separator cannot be %q", o.Separator)
	}
	if o.MaxVertices <= 0 {
		o.MaxVertices = defaultMaxVertices
	}
	o.MaxVertices = min(o.MaxVertices, math.MaxInt32)
	if o.MaxEdges <= 0 {
		o.MaxEdges = defaultMaxEdges
	}
	o.Weighted = o.Weighted || o.Signed || o.Weight != ""
	return o, nil
}

func (o *Options) separator() string {
	if o.Separator == 0 {
		return ""
	}
	return string(o.Separator)
}

// describesTable reports whether an option is set that only a table can obey.
func (o *Options) describesTable() bool {
	return o.Source != "" || o.Target != "" || o.Header != GuessHeader || o.Separator != 0
}

// noteUnused notes the options that are set and that a format has no use for.
func (o *Options) noteUnused(f Format, notes *text.Notes) {
	hasEnds := f == EdgeList || f == NodeLink
	hasAttributes := hasEnds || f == GML || f == GraphML || f == GEXF
	hasSides := f.isTable() || f == MatrixMarket || f == HarwellBoeing
	var unused []string
	check := func(name string, isSet, applies bool) {
		if isSet && !applies {
			unused = append(unused, name)
		}
	}
	check("Source", o.Source != "", hasEnds)
	check("Target", o.Target != "", hasEnds)
	check("Weight", o.Weight != "", hasAttributes)
	check("Header", o.Header != GuessHeader, f.isTable())
	check("Separator", o.Separator != 0, f.isTable())
	check("TwoMode", o.TwoMode, hasSides)
	if len(unused) > 0 {
		notes.Addf("the %v format has no use for %s", f, strings.Join(unused, " or "))
	}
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
