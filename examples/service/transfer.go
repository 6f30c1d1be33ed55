package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"slices"
	"time"
)

// Bodies and replies travel outside the jobs, so they have bounds of their own: a client
// must keep moving, and all transfers together may hold only so many bytes. One that has
// stalled holds no more than it has sent.

const (
	// chunk is how much a client must take within each limits.stall.
	chunk = 16 << 10

	// bodiesPerJob is how many bodies of the largest size may be in transit for each job.
	bodiesPerJob = 4
)

// receive returns the request's body. The context must have a deadline.
func (s *service) receive(ctx context.Context, w http.ResponseWriter, r *http.Request) ([]byte, error) {
	if r.ContentLength > s.body {
		return nil, s.tooLarge(&http.MaxBytesError{Limit: s.body})
	}
	var body []byte
	defer func() { s.inTransit.Add(-int64(len(body))) }()

	in := http.MaxBytesReader(w, r.Body, s.body)
	connection := http.NewResponseController(w)
	end, _ := ctx.Deadline()
	for {
		// A context cannot interrupt a read from the network, but a deadline can. A writer
		// that has no deadlines has no network either.
		wait := min(s.stall, time.Until(end))
		_ = connection.SetReadDeadline(time.Now().Add(wait))

		body = slices.Grow(body, chunk)
		n, err := in.Read(body[len(body):cap(body)])
		body = body[:len(body)+n]
		inTransit := s.inTransit.Add(int64(n))
		_, isTooLarge := errors.AsType[*http.MaxBytesError](err)
		switch {
		case errors.Is(err, io.EOF):
			_ = connection.SetReadDeadline(time.Time{})
			return body, nil
		case isTooLarge:
			return nil, s.tooLarge(err)
		case errors.Is(err, os.ErrDeadlineExceeded) && wait == s.stall:
			return nil, fmt.Errorf("%w: nothing came for %v", errStalled, s.stall)
		case errors.Is(err, os.ErrDeadlineExceeded):
			return nil, context.DeadlineExceeded
		case err != nil:
			return nil, fmt.Errorf("the upload broke off: %w", err)
		case inTransit/int64(bodiesPerJob*s.jobs) > s.body:
			return nil, fmt.Errorf("%w: too much is in transit; try again", errBusy)
		}
	}
}

func (s *service) tooLarge(err error) error {
	return fmt.Errorf("%w: the service's -max-body is %d bytes; compress the file", err, s.body)
}

// send writes a reply for as long as the client keeps taking it, within a second timeout.
func (s *service) send(w http.ResponseWriter, reply []byte) {
	s.inTransit.Add(int64(len(reply)))
	defer s.inTransit.Add(-int64(len(reply)))

	connection := http.NewResponseController(w)
	end := time.Now().Add(max(s.timeout, s.stall))
	for part := range slices.Chunk(reply, chunk) {
		_ = connection.SetWriteDeadline(time.Now().Add(min(s.stall, time.Until(end))))
		if _, err := w.Write(part); err != nil {
			return // a client that has gone needs no reply
		}
	}
}
