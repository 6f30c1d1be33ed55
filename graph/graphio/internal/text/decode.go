package text

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

const (
	// maxCompression is how many layers of compression are undone. Two happen
	// when a server compresses a compressed file.
	maxCompression = 4

	// magicSize is enough to recognise any container: a tar header is this long.
	magicSize = 512
)

// decompress returns what r holds inside any layers of compression, with its first
// bytes and the number of those layers. If MaxBytes is set, each layer must fit in it.
func (o opener) decompress(r io.Reader) (in *bufio.Reader, magic []byte, layers int, err error) {
	for ; ; layers++ {
		if o.MaxBytes > 0 {
			r = &limitedReader{r: r, left: o.MaxBytes, limit: o.MaxBytes}
		}
		in = bufio.NewReader(r)
		magic, err = in.Peek(magicSize)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, nil, 0, err
		}
		if layers > maxCompression {
			return nil, nil, 0, Limitf("more than %d layers of compression", maxCompression)
		}
		d := decompressor{feed: o.feed}
		switch {
		case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
			d.method = "gzip"
			d.r, err = newGzipReader(in)
		case isBzip2(magic):
			d.method = "bzip2"
			d.r, err = newBzip2Reader(in), nil
		case isZstd(magic):
			d.method = "Zstandard"
			d.r, err = o.newZstdReader(in, magic)
		default:
			return in, magic, layers, nil
		}
		if err != nil {
			return nil, nil, 0, damaged(d.method, err)
		}
		r = d
	}
}

// isBzip2 looks past "BZh", with which a label could start, for the mark of a first
// block or of an empty stream.
func isBzip2(magic []byte) bool {
	if len(magic) < 10 || string(magic[:3]) != "BZh" {
		return false
	}
	return string(magic[4:10]) == "1AY&SY" || magic[4] == 0x17
}

// A decompressor counts its output as work, and names its method in its errors.
type decompressor struct {
	r      io.Reader
	method string
	feed   *feed
}

func (d decompressor) Read(b []byte) (int, error) {
	n, err := d.r.Read(b[:min(len(b), pollBytes)])
	if failure := d.feed.spend(n); failure != nil {
		return 0, failure
	}
	if err != nil && err != io.EOF { //nolint:errorlint // only a bare EOF is a clean end
		err = damaged(d.method, err)
	}
	return n, err
}

func damaged(method string, err error) error {
	_, foreign := errors.AsType[sourceError](err)
	if foreign || errors.Is(err, ErrLimit) || errors.Is(err, ErrMalformed) || errors.Is(err, ErrFormat) {
		return err
	}
	return fmt.Errorf("%w: %w", Malformedf("the %s stream is cut short or damaged", method), err)
}

type limitedReader struct {
	r           io.Reader
	left, limit int64
}

func (l *limitedReader) Read(b []byte) (int, error) {
	n, err := l.r.Read(b)
	l.left -= int64(n)
	if l.left < 0 {
		return 0, Limitf("the text is longer than the limit of %d bytes; raise MaxBytes", l.limit)
	}
	return n, err
}
