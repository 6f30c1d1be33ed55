package text

import (
	"errors"
	"io"
)

const (
	// aheadAfter is how much text is decoded before a goroutine takes that over. Less does not pay
	// for its buffers.
	aheadAfter = 1 << 19

	// The decoded blocks and the input that is read for them trade memory against waiting.
	aheadBlocks = 4
	aheadBlock  = 1 << 16
	aheadInput  = 1 << 18
)

// A readAhead decodes text on a goroutine of its own, while the caller's cuts it into rows.
//
// That goroutine never uses the caller's reader, where it could block beyond recall. It asks for
// input through the same queue that carries its text. So the caller's goroutine does the reading,
// and only once it has had all the text before.
type readAhead struct {
	feed    *feed
	queue   chan message // closed when the goroutine ends
	replies chan reply
	free    chan []byte // blocks to fill

	isClosing bool // and so is free

	block  []byte // that is being read
	unread []byte // of it
	err    error  // that follows it
}

// A message is a block of text, with any error that follows it, or a request to read into bytes.
type message struct {
	bytes     []byte
	err       error
	isRequest bool
}

type reply struct {
	n   int
	err error
}

var errAbandoned = errors.New("the reading was abandoned")

// startAhead returns the text of decoders that read from f. Either pause or abandon must follow.
func (f *feed) startAhead(decoded io.Reader) *readAhead {
	a := &readAhead{
		feed:    f,
		queue:   make(chan message, aheadBlocks+1),
		replies: make(chan reply),
		free:    make(chan []byte, aheadBlocks),
	}
	for range aheadBlocks {
		a.free <- make([]byte, aheadBlock)
	}
	f.ahead = a
	go a.decode(decoded)
	return a
}

func (a *readAhead) decode(decoded io.Reader) {
	defer close(a.queue)
	for block := range a.free {
		var err error
		size := 0
		for size < len(block) && err == nil {
			var n int
			n, err = decoded.Read(block[size:])
			size += n
		}
		a.queue <- message{bytes: block[:size], err: err}
		if err != nil {
			return
		}
	}
}

// ask has the caller's goroutine read from the source.
func (a *readAhead) ask(b []byte) (int, error) {
	a.queue <- message{bytes: b, isRequest: true}
	r, ok := <-a.replies
	if !ok {
		return 0, errAbandoned
	}
	return r.n, r.err
}

func (a *readAhead) answer(request message) {
	n, err := a.feed.source.Read(request.bytes)
	a.replies <- reply{n: n, err: err}
}

func (a *readAhead) Read(b []byte) (int, error) {
	for len(a.unread) == 0 {
		if a.err != nil {
			return 0, a.err
		}
		if a.block != nil {
			a.free <- a.block
			a.block = nil
		}
		if m := <-a.queue; m.isRequest {
			a.answer(m)
		} else {
			a.block, a.unread, a.err = m.bytes, m.bytes, m.err
		}
	}
	n := copy(b, a.unread)
	a.unread = a.unread[n:]
	return n, nil
}

// pause ends the goroutine, if there is one, and drops its text. The decoders stay sound, so that
// an archive can go on to its next file.
func (f *feed) pause() {
	a := f.ahead
	if a == nil {
		return
	}
	a.takeBlocks()
	for m := range a.queue {
		if m.isRequest {
			a.answer(m)
		}
	}
	f.ahead = nil
}

// abandon is like pause, but does not use the caller's reader again, and so breaks the decoders.
func (f *feed) abandon() {
	a := f.ahead
	if a == nil {
		return
	}
	a.takeBlocks()
	close(a.replies)
	for range a.queue { // which waits for the goroutine
	}
	f.ahead = nil
}

// takeBlocks leaves the goroutine only the block that it is filling.
func (a *readAhead) takeBlocks() {
	if a.isClosing {
		return
	}
	a.isClosing = true
	close(a.free)
	for range a.free { // which empties it
	}
}
