package text

import (
	"errors"
	"io"
	"io/fs"
)

// A caller stops the reading by making its reader fail. But a few compressed bytes can hold minutes
// of work, and a zip archive or a long line is read whole before the work starts. So work is
// counted, and after a certain amount without a read, the reader is polled with a read of no bytes.
const (
	// pollBytes is that amount, in decoded bytes. It trades the delay in stopping against polling
	// the readers of ordinary files.
	pollBytes = 1 << 21

	// What a token or an entry, and a name in an archive, count for.
	stepBytes   = 1 << 4
	memberBytes = 1 << 12

	// maxEmptyReads is how often in a row a reader may give nothing.
	maxEmptyReads = 100
)

// A source is the caller's reader, which only the caller's goroutine uses. Its failures are final,
// and are marked, so that a decompressor does not pass them off as damage.
type source struct {
	r     io.Reader
	ended bool
	err   error
}

type sourceError struct{ error }

func (e sourceError) Unwrap() error { return e.error }

// Read polls the reader if b is empty.
func (s *source) Read(b []byte) (int, error) {
	if s.err != nil || len(b) == 0 {
		return 0, s.poll()
	}
	for range maxEmptyReads {
		if s.ended {
			return 0, io.EOF
		}
		n, err := s.r.Read(b)
		s.ended = err == io.EOF
		if err != nil && !s.ended {
			s.err = sourceError{err}
		}
		if n > 0 || s.err != nil {
			return n, s.err
		}
	}
	s.err = sourceError{io.ErrNoProgress}
	return 0, s.err
}

// poll returns the reader's failure, if any.
func (s *source) poll() error {
	if s.err != nil {
		return s.err
	}
	_, err := s.r.Read([]byte{})
	closedAtEnd := s.ended && (errors.Is(err, fs.ErrClosed) || errors.Is(err, io.ErrClosedPipe))
	if err != nil && err != io.EOF && !closedAtEnd {
		s.err = sourceError{err}
	}
	return s.err
}

// A feed is the source as the decoders see it, on whichever goroutine they run.
type feed struct {
	source source
	ahead  *readAhead // that runs the decoders, if they are not on the caller's goroutine

	buffer  []byte // for reading through ahead
	pending []byte // what is left in it
	work    int    // since the source was last asked

	hasWindow bool // some decoder may take a large window
}

func (f *feed) Read(b []byte) (int, error) {
	if len(f.pending) == 0 {
		if f.ahead == nil {
			return f.ask(b)
		}
		if f.buffer == nil {
			f.buffer = make([]byte, aheadInput)
		}
		n, err := f.ask(f.buffer)
		if n == 0 {
			return 0, err
		}
		f.pending = f.buffer[:n] // the source will repeat any error
	}
	n := copy(b, f.pending)
	f.pending = f.pending[n:]
	return n, nil
}

func (f *feed) ask(b []byte) (n int, err error) {
	if f.ahead != nil {
		n, err = f.ahead.ask(b)
	} else {
		n, err = f.source.Read(b)
	}
	if err == nil { // at its end, the source answers without asking the caller's reader
		f.work = 0
	}
	return n, err
}

// spend counts a decoder's work, and returns the source's failure if a poll has shown one.
func (f *feed) spend(bytes int) error {
	f.work += bytes
	if f.work < pollBytes {
		return nil
	}
	_, err := f.ask(nil)
	return err
}

// Step counts work that takes no line from the scanner, in tokens, cells or entries. If the
// caller's reader has failed meanwhile, so does the scanner, and Step returns the error.
func (s *Scanner) Step(steps int) error {
	s.work += steps * stepBytes
	if s.work < pollBytes {
		return nil
	}
	return s.poll()
}

func (s *Scanner) poll() error {
	s.work = 0
	err := s.feed.source.poll()
	if err != nil {
		s.fail(err)
	}
	return err
}
