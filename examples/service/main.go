// Service analyses graph files that are posted to it, and shows how to embed Strata in a
// server: with limits on what a request may cost, and its context passed all the way down.
//
//	POST /report               the JSON of "report -json"
//	POST /figure/NAME.FORMAT   spy-read, spy-rcm, spy-sides, portrait or arcs, as png, svg or pdf
//
// The body is the file. The query may hold report's flags for reading, as in
// ?source=from&target=to&weighted. docs/scale.md lists every status.
//
//	go run ./examples/service &
//	curl --data-binary @roads.mtx.gz localhost:8080/report
//
// It has no authentication, and listens on loopback unless -addr says otherwise.
package main

import (
	"context"
	"errors"
	"flag"
	"log"
	"net"
	"net/http"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/strata/strata/examples/internal/readflags"
	"github.com/strata/strata/graph/graphio"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("service: ")
	var l limits
	addr := flag.String("addr", "localhost:8080", "the `address` to listen on")
	flag.IntVar(&l.jobs, "jobs", runtime.GOMAXPROCS(0), "the most graphs in progress; others get 429")
	flag.DurationVar(&l.timeout, "timeout", time.Minute, "the most time for a request")
	flag.DurationVar(&l.stall, "stall", 10*time.Second, "the most time for which a client may send or take nothing")
	flag.Int64Var(&l.body, "max-body", 32<<20, "the most `bytes` in a body")
	l.read = graphio.Options{MaxVertices: 1 << 20, MaxEdges: 1 << 23, MaxBytes: 128 << 20}
	readflags.DefineLimits(flag.CommandLine, &l.read)
	flag.Parse()
	if flag.NArg() > 0 || !l.positive() {
		log.Fatal("it takes only flags, and every limit must be positive; see -help")
	}
	listener, err := net.Listen("tcp", *addr)
	if err != nil {
		log.Fatal(err)
	}
	log.Printf("listening on http://%s", listener.Addr())

	// A first signal lets the requests in progress finish, and a second does not.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	if err := serve(ctx, listener, l); err != nil {
		log.Fatal(err)
	}
}

// serve answers until ctx ends, and then waits for the requests in progress.
func serve(ctx context.Context, listener net.Listener, l limits) error {
	server := &http.Server{
		Handler:           newHandler(l),
		ReadHeaderTimeout: l.stall,
		ReadTimeout:       l.timeout + l.stall, // the handlers keep closer deadlines of their own
		WriteTimeout:      2*l.timeout + l.stall,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), server.WriteTimeout)
	defer cancel()
	err := server.Shutdown(grace)
	if closed := <-failed; !errors.Is(closed, http.ErrServerClosed) {
		return closed
	}
	return err
}
