package main

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/strata/strata/examples/internal/analysis"
	"github.com/strata/strata/graph/graphio"
)

var small = limits{
	jobs:    32,
	timeout: time.Minute,
	stall:   time.Minute,
	body:    1 << 14,
	read:    graphio.Options{MaxBytes: 1 << 20, MaxVertices: 1000, MaxEdges: 1000},
}

func post(h http.Handler, path string, body io.Reader) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	h.ServeHTTP(w, httptest.NewRequest(http.MethodPost, path, body))
	return w
}

func TestReplies(t *testing.T) {
	bomb := gzipped(bytes.Repeat([]byte(" "), 4<<20))
	h := newHandler(small)
	var wg sync.WaitGroup
	for _, c := range []struct {
		path, body string
		status     int
		want       string
	}{
		{"/report", "a b\nb c\n", 200, `"v2":["b"]`},
		{"/report?weighted&format=edgelist", "a b 2\nb c 3\nc a 4\n", 200, `"frustration":2`},
		{"/report?source=by&target=3&separator=semicolon", "by;n;of\na;1;b\n", 200, `"order":["a","b"]`},
		{"/report?source=who", "from,to\na,b\n", 415, `among the columns "from", "to"`},
		{"/report?weighted", "a b -1\n", 400, "set ?signed"},
		{"/figure/arcs.svg", "<b> c\n", 200, "&lt;b&gt;"},
		{"/figure/portrait.png", "a b\n", 200, "PNG"},
		{"/figure/spy-sides.pdf", "a b\n", 200, "%PDF"},
		{"/figure/pie.png", "a b\n", 404, "spy-rcm"},
		{"/figure/arcs.png", "*Vertices 500\n", 422, "200 vertices"},
		{"/report", "1 2\n3\n4 5\n", 400, "line 2"},
		{"/report?weighted=maybe", "a b\n", 400, "true or false"},
		{"/report", `{"nodes": []}`, 415, "JSON"},
		{"/report", "*Vertices 2000000000\n", 413, "-max-vertices"},
		{"/report", strings.Repeat("#\n", 1<<14), 413, "too large"},
		{"/report", string(bomb), 413, "-max-text"},
	} {
		wg.Go(func() {
			if w := post(h, c.path, strings.NewReader(c.body)); w.Code != c.status || !strings.Contains(w.Body.String(), c.want) {
				t.Errorf("%s: got %d %.200q, want %d with %q", c.path, w.Code, w.Body, c.status, c.want)
			}
		})
	}
	wg.Wait()
}

func TestTimeoutReachesTheLibrary(t *testing.T) {
	l := small
	l.timeout = time.Nanosecond
	if w := post(newHandler(l), "/report", strings.NewReader("a b\n")); w.Code != http.StatusServiceUnavailable {
		t.Errorf("got %d %s", w.Code, w.Body)
	}
}

// A job that cannot be interrupted keeps its slot, and its client still gets a reply.
func TestBusyAndOverdue(t *testing.T) {
	s := &service{limits: small, slots: make(chan struct{}, 1)}
	answer := func(ctx context.Context, work task) int {
		w := httptest.NewRecorder()
		s.answer(w, httptest.NewRequestWithContext(ctx, http.MethodPost, "/", strings.NewReader("a b\n")), "json", work)
		return w.Code
	}
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan struct{})
	first := answer(ctx, func(context.Context, *analysis.Job, *bytes.Buffer) error {
		cancel()
		<-release
		return nil
	})
	second := answer(t.Context(), nil)
	close(release)
	s.slots <- struct{}{} // which waits for the first job to end
	<-s.slots

	log.SetOutput(io.Discard)
	defer log.SetOutput(os.Stderr)
	third := answer(t.Context(), func(context.Context, *analysis.Job, *bytes.Buffer) error { panic("a bug") })
	if first != 503 || second != 429 || third != 500 || len(s.slots) > 0 || s.inTransit.Load() != 0 {
		t.Errorf("got %d, %d and %d, leaving %d bytes in transit", first, second, third, s.inTransit.Load())
	}
}

func TestReadingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := &service{limits: small}
	err := s.analyse(ctx, upload{body: []byte("1 2\n3\n")}, nil, nil)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// An expiring context ends once it has been asked so many times, which stands in for a clock.
type expiring struct {
	context.Context
	left int
}

func (c *expiring) Err() error {
	c.left--
	if c.left < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

// A body that is read in the first few calls can hold work for seconds. Here that would end at the
// limit on the text, if the context did not end it first.
func TestReadingStopsInsideASmallBody(t *testing.T) {
	text := bytes.Repeat([]byte("\n"), 32<<20)
	var archive bytes.Buffer
	z := zip.NewWriter(&archive)
	member, _ := z.Create("edges.txt")
	_, _ = member.Write(text)
	_ = z.Close()

	opts := graphio.Options{Format: graphio.DIMACS, MaxBytes: int64(len(text) - 1)}
	for name, body := range map[string][]byte{"zip": gzipped(archive.Bytes()), "gzip": gzipped(gzipped(text))} {
		err := new(service).analyse(&expiring{Context: t.Context(), left: 4}, upload{body: body, opts: opts}, nil, nil)
		if !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s of %d bytes: got %v", name, len(body), err)
		}
	}
}

func gzipped(data []byte) []byte {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	_, _ = z.Write(data)
	_ = z.Close()
	return b.Bytes()
}

// stall starts an upload, and returns once the handler has taken its first bytes.
func stall(t *testing.T, h http.Handler, start string) {
	body, sender := io.Pipe()
	t.Cleanup(func() { sender.Close() })
	go post(h, "/report", body)
	_, _ = io.WriteString(sender, start)
	_, _ = io.WriteString(sender, "") // and has asked for more
}

func TestStalledUploadsHoldNoJob(t *testing.T) {
	l := small
	l.jobs = 1
	h := newHandler(l)
	for range 10 {
		stall(t, h, "a b\n")
	}
	if w := post(h, "/report", strings.NewReader("a b\n")); w.Code != http.StatusOK {
		t.Errorf("got %d %s", w.Code, w.Body)
	}
}

func TestBytesInTransitAreBounded(t *testing.T) {
	l := small
	l.jobs = 1
	h := newHandler(l)
	largest := strings.Repeat("\n", int(l.body))
	for range bodiesPerJob {
		stall(t, h, largest)
	}
	if w := post(h, "/report", strings.NewReader(largest)); w.Code != http.StatusTooManyRequests {
		t.Errorf("got %d %s", w.Code, w.Body)
	}
}

func TestUnfinishedUploadsGetAReply(t *testing.T) {
	const soon = 50 * time.Millisecond
	stalling, overdue := small, small
	stalling.stall, overdue.timeout = soon, soon
	for want, l := range map[int]limits{http.StatusRequestTimeout: stalling, http.StatusServiceUnavailable: overdue} {
		server := httptest.NewServer(newHandler(l))
		defer server.Close()
		connection, err := net.Dial("tcp", server.Listener.Addr().String())
		if err != nil {
			t.Fatal(err)
		}
		defer connection.Close()
		_, _ = io.WriteString(connection, "POST /report HTTP/1.1\r\nHost: test\r\nContent-Length: 100\r\n\r\na b\n")
		resp, err := http.ReadResponse(bufio.NewReader(connection), nil)
		if err != nil {
			t.Fatal(err)
		}
		defer resp.Body.Close()
		if resp.StatusCode != want {
			t.Errorf("got %s, want %d", resp.Status, want)
		}
	}
}

func TestShutdownFinishesRequests(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	served := make(chan error)
	go func() { served <- serve(ctx, listener, small) }()

	// With "Expect", the client sends the body only once the handler asks for it.
	body, sender := io.Pipe()
	go func() {
		_, _ = io.WriteString(sender, "a b\n")
		stop()
		_, _ = io.WriteString(sender, "b c\n")
		sender.Close()
	}()
	req, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, "http://"+listener.Addr().String()+"/report", body)
	req.Header.Set("Expect", "100-continue")
	resp, err := (&http.Transport{ExpectContinueTimeout: time.Minute}).RoundTrip(req)
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	if reply, _ := io.ReadAll(resp.Body); !bytes.Contains(reply, []byte(`"edges":2`)) || <-served != nil {
		t.Errorf("got %s", reply)
	}
}
