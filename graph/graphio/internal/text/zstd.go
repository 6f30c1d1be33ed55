package text

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/klauspost/compress/zstd"
)

// A Zstandard stream declares a window, which its decoder allocates whatever the length of the text.
const (
	// smallWindow is always allowed. RFC 8878 recommends that every decoder take it, and the zstd
	// program declares up to this much for a pipe of any length.
	smallWindow = 8 << 20

	// defaultWindow is allowed where MaxBytes is not set. It is also the zstd program's limit.
	defaultWindow = 128 << 20

	// largestWindow is the most that the zstd program writes, on a machine of this word size.
	largestWindow = 1 << (30 + ^uint(0)>>63)
)

// isZstd recognises a frame of data, or one to skip, with which pzstd starts.
func isZstd(magic []byte) bool {
	isSkippable := len(magic) >= 4 && magic[0]&0xf0 == 0x50 && string(magic[1:4]) == "\x2a\x4d\x18"
	return isSkippable || bytes.HasPrefix(magic, []byte("\x28\xb5\x2f\xfd"))
}

// A zstdReader reads frames, one after another, each perhaps followed by zeros. As with bzip2,
// the end of a frame shows only as a failure on the bytes after it, so zeros are added to every input.
type zstdReader struct {
	in     *recentBytes
	frames *zstd.Decoder
	err    error

	tooWide error // for a later frame, where the decoder does not tell that from damage
}

// windowFor gives the first Zstandard decoder of a file a window within limit, if that is positive.
// Those inside it get a small one, so that nesting does not multiply the memory. It also returns
// what to do about a stream that needs more.
func (f *feed) windowFor(limit int64) (window uint64, advice string) {
	const raise = "set MaxBytes above that, or compress it without --long"
	isInner := f.hasWindow
	f.hasWindow = true
	switch {
	case isInner:
		return smallWindow, "unpack the stream around it"
	case limit > 0:
		return min(max(uint64(limit), smallWindow), largestWindow), raise
	}
	return defaultWindow, raise
}

// newZstdReader reads a stream that starts with magic.
func (o opener) newZstdReader(r io.Reader, magic []byte) (*zstdReader, error) {
	window, advice := o.feed.windowFor(o.MaxBytes)
	if needed := firstWindow(magic); needed > window {
		return nil, Limitf("the Zstandard stream needs a window of %d bytes; %s", needed, advice)
	}
	z := &zstdReader{
		in:      &recentBytes{Reader: bufio.NewReader(io.MultiReader(r, bytes.NewReader(make([]byte, 4))))},
		tooWide: Limitf("the Zstandard stream is damaged, or needs a window of more than %d bytes; %s", window, advice),
	}
	var err error
	// With a concurrency of 1 it starts no goroutine, and so needs no closing.
	z.frames, err = zstd.NewReader(z.in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(window))
	return z, err
}

// firstWindow returns the window of the frame that magic starts, or 0.
func firstWindow(magic []byte) uint64 {
	var header zstd.Header
	switch {
	case header.Decode(magic) != nil:
		return 0
	case header.SingleSegment:
		return header.FrameContentSize
	}
	return header.WindowSize
}

func (z *zstdReader) Read(b []byte) (n int, err error) {
	for z.err == nil && n == 0 && len(b) > 0 {
		n, z.err = z.frames.Read(b)
		switch {
		case errors.Is(z.err, zstd.ErrMagicMismatch) && z.in.lastFour == 0:
			if z.err = skipZeros(z.in); z.err == nil {
				z.err = z.frames.Reset(z.in)
			}
		case errors.Is(z.err, zstd.ErrWindowSizeExceeded), errors.Is(z.err, zstd.ErrDecoderSizeExceeded):
			z.err = z.tooWide
		case errors.Is(z.err, zstd.ErrUnknownDictionary):
			z.err = Unsuitablef("the Zstandard stream needs a dictionary; unpack it first")
		case errors.Is(z.err, io.EOF): // so the added zeros were taken for the end of a frame
			z.err = io.ErrUnexpectedEOF
		}
	}
	return n, z.err
}
