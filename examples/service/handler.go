package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"mime"
	"net/http"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/strata/strata/examples/internal/analysis"
	"github.com/strata/strata/examples/internal/readflags"
	"github.com/strata/strata/graph/graphio"
)

// limits bound what requests can cost. The body's limit alone would not: a small gzip file
// can hold gigabytes, and a short header can declare a billion vertices.
type limits struct {
	jobs    int
	timeout time.Duration
	stall   time.Duration // for which a client may send or take nothing
	body    int64
	read    graphio.Options
}

func (l limits) positive() bool {
	request := l.jobs > 0 && l.timeout > 0 && l.stall > 0 && l.body > 0
	return request && l.read.MaxBytes > 0 && l.read.MaxVertices > 0 && l.read.MaxEdges > 0
}

// A task writes a reply from a graph's analysis.
type task func(ctx context.Context, job *analysis.Job, out *bytes.Buffer) error

type service struct {
	limits
	slots      chan struct{}
	workspaces sync.Pool
	inTransit  atomic.Int64 // bytes of bodies and replies
}

func newHandler(l limits) http.Handler {
	s := &service{limits: l, slots: make(chan struct{}, l.jobs)}
	mux := http.NewServeMux()
	mux.HandleFunc("POST /report", s.report)
	mux.HandleFunc("POST /figure/{file}", s.figure)
	return mux
}

func (s *service) report(w http.ResponseWriter, r *http.Request) {
	s.answer(w, r, "json", func(ctx context.Context, job *analysis.Job, out *bytes.Buffer) error {
		report, err := job.Report(ctx)
		if err != nil {
			return err
		}
		return json.NewEncoder(out).Encode(report)
	})
}

func (s *service) figure(w http.ResponseWriter, r *http.Request) {
	name, format, _ := strings.Cut(r.PathValue("file"), ".")
	if !slices.Contains(analysis.Figures, name) || !slices.Contains(analysis.Formats, format) {
		choices := fmt.Sprintf("the figures are %v, each as %v", analysis.Figures, analysis.Formats)
		http.Error(w, choices, http.StatusNotFound)
		return
	}
	s.answer(w, r, format, func(ctx context.Context, job *analysis.Job, out *bytes.Buffer) error {
		f, err := job.Figure(ctx, name)
		if err != nil {
			return err
		}
		return f.Write(out, format)
	})
}

// answer replies with what work makes of the request's graph. The reply is buffered, so
// that a failure can still get its own status.
func (s *service) answer(w http.ResponseWriter, r *http.Request, extension string, work task) {
	ctx, cancel := context.WithTimeout(r.Context(), s.timeout)
	defer cancel()

	reply, err := s.prepare(ctx, w, r, work)
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("no answer within the service's -timeout of %v: %w", s.timeout, context.DeadlineExceeded)
	}
	if errors.Is(err, errBusy) {
		w.Header().Set("Retry-After", "1")
	}
	if err != nil {
		w.Header().Set("Connection", "close") // or the server would first wait for the rest of the body
		http.Error(w, err.Error(), statusOf(err))
		return
	}
	w.Header().Set("Content-Type", mime.TypeByExtension("."+extension))
	s.send(w, reply)
}

// An upload is a file with what its request says of it.
type upload struct {
	body  []byte
	opts  graphio.Options
	notes []string
}

// prepare receives the whole body before it takes a job's slot, and gives that back before
// the reply is sent, so that a slow client keeps nobody else waiting.
func (s *service) prepare(ctx context.Context, w http.ResponseWriter, r *http.Request, work task) ([]byte, error) {
	if strings.HasPrefix(r.Header.Get("Content-Type"), "multipart/") {
		return nil, errors.New("send the file itself as the body, not in a form")
	}
	u := upload{opts: s.read}
	var err error
	if u.notes, err = readflags.ParseQuery(r.URL.RawQuery, &u.opts); err != nil {
		return nil, err
	}
	if u.body, err = s.receive(ctx, w, r); err != nil {
		return nil, err
	}
	select {
	case s.slots <- struct{}{}:
	default:
		return nil, fmt.Errorf("%w: all %d jobs are taken; try again", errBusy, s.jobs)
	}

	// A step that cannot be interrupted keeps its slot, but does not hold up the reply.
	var reply bytes.Buffer
	done := make(chan error, 1)
	go func() {
		err := s.analyse(ctx, u, work, &reply)
		<-s.slots
		done <- err
	}()
	select {
	case err := <-done:
		return reply.Bytes(), err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (s *service) analyse(ctx context.Context, u upload, work task, reply *bytes.Buffer) (err error) {
	defer func() { // the server does this only for a handler's own goroutine
		if cause := recover(); cause != nil {
			log.Printf("%v\n%s", cause, debug.Stack())
			err = errInternal
		}
	}()
	body := contextReader{ctx: ctx, r: bytes.NewReader(u.body)}
	file, err := readflags.Query.Reword(graphio.Read(body, u.opts))
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	file.Notes = append(u.notes, file.Notes...)

	workspace, ok := s.workspaces.Get().(*analysis.Workspace)
	if !ok {
		workspace = new(analysis.Workspace)
	}
	// Requests already fill the cores, so each keeps to one.
	err = work(ctx, analysis.New(file, workspace, analysis.Options{Workers: 1}), reply)
	s.workspaces.Put(workspace)
	return err
}

// A contextReader fails once its context has ended, and that stops graphio.Read. Even a read
// of no bytes must fail, since Read asks so while it works through an archive or a compressed stream.
type contextReader struct {
	ctx context.Context
	r   io.Reader
}

func (c contextReader) Read(b []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.Read(b)
}

var (
	errBusy     = errors.New("the service is busy")
	errStalled  = errors.New("the upload has stalled")
	errInternal = errors.New("the service has failed, and has logged why")
)

func statusOf(err error) int {
	_, tooLong := errors.AsType[*http.MaxBytesError](err)
	switch {
	case errors.Is(err, errStalled):
		return http.StatusRequestTimeout
	case tooLong, errors.Is(err, graphio.ErrLimit):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, graphio.ErrFormat):
		return http.StatusUnsupportedMediaType
	case errors.Is(err, analysis.ErrNoFigure):
		return http.StatusUnprocessableEntity
	case errors.Is(err, errBusy):
		return http.StatusTooManyRequests
	case errors.Is(err, errInternal):
		return http.StatusInternalServerError
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled):
		return http.StatusServiceUnavailable
	}
	return http.StatusBadRequest
}
