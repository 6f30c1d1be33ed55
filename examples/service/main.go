// Service analyses graph files that are posted to it, and shows how to embed Strata in a
// server: with limits on what a request may cost, and its context passed all the way down.
//
//	POST /report               the JSON of "report -json"
//	POST /figure/NAME.FORMAT   spy-read, spy-rcm, spy-sides, portrait or arcs, as png, svg or pdf
//
// The body is the file. The query may hold weighted=true, and format=metis or the like.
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
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("service: ")
	var l limits
	addr := flag.String("addr", "localhost:8080", "the `address` to listen on")
	flag.IntVar(&l.jobs, "jobs", runtime.GOMAXPROCS(0), "the most requests in progress; others get 429")
	flag.DurationVar(&l.timeout, "timeout", time.Minute, "the most time for a request")
	flag.Int64Var(&l.body, "max-body", 32<<20, "the most `bytes` in a body")
	flag.Int64Var(&l.read.MaxBytes, "max-text", 128<<20, "the most `bytes` in a body after decompression")
	flag.IntVar(&l.read.MaxVertices, "max-vertices", 1<<20, "the most vertices in a graph")
	flag.Int64Var(&l.read.MaxEdges, "max-edges", 1<<23, "the most entries in a graph")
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
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       l.timeout,
		WriteTimeout:      2 * l.timeout,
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
