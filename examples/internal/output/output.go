// Package output saves a program's files so that none is left half written, even by Ctrl-C.
//
// Signals are caught only while files are being written. At any other time they end the program at
// once, as usual, also if it is waiting for its input.
package output

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/strata/strata/internal/safefile"
)

// A File is a name, and a function that writes the content.
type File struct {
	Name string
	Fill func(io.Writer) error
}

// Save writes the files as [safefile.Write] does, but replaces none until all are whole. If the
// program is told to stop meanwhile, Save removes what it has written and lets the signal end it.
func Save(files ...File) error {
	return holdingSignals(func(stop <-chan os.Signal) (os.Signal, error) { return save(files, stop) })
}

// Check returns the error with which [Save] would refuse to start on the named file.
func Check(name string) error {
	return holdingSignals(func(<-chan os.Signal) (os.Signal, error) {
		r, err := safefile.Prepare(name)
		if err == nil {
			r.Discard()
		}
		return nil, err
	})
}

// save gives up if a signal comes before the files are whole, and returns that signal.
func save(files []File, stop <-chan os.Signal) (os.Signal, error) {
	var replacements []*safefile.Replacement
	for _, f := range files {
		r, err := safefile.Prepare(f.Name)
		if err != nil {
			return nil, err
		}
		defer r.Discard()
		replacements = append(replacements, r)
	}

	// Filling may take long without writing, or wait on a pipe, so a signal does not wait for it.
	filled := make(chan error, 1)
	go func() { filled <- fill(replacements, files) }()
	select {
	case s := <-stop:
		return s, nil
	case err := <-filled:
		if err != nil {
			return nil, err
		}
	}

	for _, r := range replacements {
		if err := r.Commit(); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func fill(replacements []*safefile.Replacement, files []File) error {
	for i, r := range replacements {
		if err := r.Fill(files[i].Fill); err != nil {
			return err
		}
	}
	return nil
}

// holdingSignals holds back the signals that ask a program to stop until work has returned. Work
// returns any signal that it took from the channel.
func holdingSignals(work func(stop <-chan os.Signal) (os.Signal, error)) error {
	stop := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(stop, s)
		}
	}
	received, err := work(stop)
	signal.Stop(stop)
	if len(stop) > 0 {
		received = <-stop
	}
	if received != nil {
		return raise(received)
	}
	return err
}

// raise sends a signal again, since a shell ends its loop only if the program died of it. It returns
// an error if the program lives on: Windows cannot send one, and the program may catch it itself.
func raise(s os.Signal) error {
	const delivery = 200 * time.Millisecond
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(delivery)
	}
	return fmt.Errorf("stopped by a signal: %v", s)
}
