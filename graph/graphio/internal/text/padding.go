package text

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// A program that writes whole blocks, as bsdtar does to a pipe, fills the last one with
// zeros. The decompressors take them for a damaged further stream.

// skipZeros consumes zero bytes. It returns io.EOF if nothing else is left.
func skipZeros(in io.ByteScanner) error {
	for {
		c, err := in.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			return in.UnreadByte()
		}
	}
}

// A gzipReader reads gzip streams, one after another, each perhaps followed by zeros.
type gzipReader struct {
	in     *bufio.Reader
	stream *gzip.Reader
	err    error // that came after the last stream
}

func newGzipReader(in *bufio.Reader) (*gzipReader, error) {
	stream, err := gzip.NewReader(in)
	if err != nil {
		return nil, err
	}
	stream.Multistream(false)
	return &gzipReader{in: in, stream: stream}, nil
}

func (g *gzipReader) Read(b []byte) (int, error) {
	for g.err == nil {
		n, err := g.stream.Read(b)
		if err != io.EOF { //nolint:errorlint // only a bare EOF is a clean end
			return n, err
		}
		g.err = g.nextStream()
		if n > 0 {
			return n, nil
		}
	}
	return 0, g.err
}

func (g *gzipReader) nextStream() error {
	if err := skipZeros(g.in); err != nil {
		return err
	}
	err := g.stream.Reset(g.in)
	g.stream.Multistream(false)
	return err
}

// A bzip2Reader does the same for bzip2. That package shows the end of a stream only by
// failing on the two bytes after it, so two zeros are added to every input.
type bzip2Reader struct {
	in      *recentBytes
	streams io.Reader
	err     error
}

const errAfterStream = bzip2.StructuralError("bad magic value in continuation file")

func newBzip2Reader(r io.Reader) *bzip2Reader {
	in := &recentBytes{Reader: bufio.NewReader(io.MultiReader(r, bytes.NewReader([]byte{0, 0})))}
	return &bzip2Reader{in: in, streams: bzip2.NewReader(in)}
}

func (z *bzip2Reader) Read(b []byte) (n int, err error) {
	for z.err == nil {
		n, z.err = z.streams.Read(b)
		if !errors.Is(z.err, errAfterStream) || uint16(z.in.lastFour) != 0 {
			return n, z.err
		}
		z.err = skipZeros(z.in)
		z.streams = bzip2.NewReader(z.in)
	}
	return 0, z.err
}

// recentBytes remembers the last bytes that were read.
type recentBytes struct {
	*bufio.Reader
	lastFour uint32
}

func (r *recentBytes) ReadByte() (byte, error) {
	c, err := r.Reader.ReadByte()
	r.lastFour = r.lastFour<<8 | uint32(c)
	return c, err
}

func (r *recentBytes) Read(b []byte) (int, error) {
	n, err := r.Reader.Read(b)
	for _, c := range b[max(n-4, 0):n] {
		r.lastFour = r.lastFour<<8 | uint32(c)
	}
	return n, err
}
