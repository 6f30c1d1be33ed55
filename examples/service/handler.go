package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"mime"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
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
	body    int64
	read    graphio.Options
}

func (l limits) positive() bool {
	request := l.jobs > 0 && l.timeout > 0 && l.body > 0
	return request && l.read.MaxBytes > 0 && l.read.MaxVertices > 0 && l.read.MaxEdges > 0
}

// A task writes a reply from a graph's analysis.
type task func(ctx context.Context, job *analysis.Job, out *bytes.Buffer) error

type service struct {
	limits
	slots      chan struct{}
	workspaces sync.Pool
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

// answer reads the request's graph and replies with what work makes of it. The reply is
// buffered, so that a failure can still get its own status.
func (s *service) answer(w http.ResponseWriter, r *http.Request, extension string, work task) {
	select {
	case s.slots <- struct{}{}:
		defer func() { <-s.slots }()
	default:
		w.Header().Set("Retry-After", "1")
		http.Error(w, fmt.Sprintf("all %d jobs are busy; try again", s.jobs), http.StatusTooManyRequests)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), s.timeout)
	defer cancel()

	file, err := s.readGraph(w, r)
	var out bytes.Buffer
	if err == nil {
		workspace, ok := s.workspaces.Get().(*analysis.Workspace)
		if !ok {
			workspace = new(analysis.Workspace)
		}
		// Requests already fill the cores, so each keeps to one.
		err = work(ctx, analysis.New(file, workspace, analysis.Options{Workers: 1}), &out)
		s.workspaces.Put(workspace)
	}
	if err != nil {
		http.Error(w, err.Error(), statusOf(err))
		return
	}
	w.Header().Set("Content-Type", mime.TypeByExtension("."+extension))
	_, _ = out.WriteTo(w) // a client that has gone needs no reply
}

func (s *service) readGraph(w http.ResponseWriter, r *http.Request) (*graphio.File, error) {
	opts := s.read
	notes, err := readflags.ParseQuery(r.URL.RawQuery, &opts)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(r.Header.Get("Content-Type"), "multipart/") {
		return nil, errors.New("send the file itself as the body, not in a form")
	}
	file, err := readflags.Query.Reword(graphio.Read(http.MaxBytesReader(w, r.Body, s.body), opts))
	if err != nil {
		return nil, err
	}
	file.Notes = append(notes, file.Notes...)
	return file, nil
}

func statusOf(err error) int {
	_, tooLong := errors.AsType[*http.MaxBytesError](err)
	switch {
	case tooLong, errors.Is(err, graphio.ErrLimit):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, graphio.ErrFormat):
		return http.StatusUnsupportedMediaType
	case errors.Is(err, analysis.ErrNoFigure):
		return http.StatusUnprocessableEntity
	case errors.Is(err, os.ErrDeadlineExceeded):
		return http.StatusRequestTimeout
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled):
		return http.StatusServiceUnavailable
	}
	return http.StatusBadRequest
}
