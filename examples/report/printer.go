package main

import (
	"io"
	"sync"
	"time"

	"github.com/strata/strata/examples/internal/analysis"
)

// patience is how long the parts of a report keep to their usual order. After that, none waits for
// an earlier one.
const patience = time.Second

// A printer prints the parts of a report as they become ready.
type printer struct {
	w      io.Writer
	status *status
	timer  *time.Timer

	mu             sync.Mutex
	texts          [analysis.PartCount]string
	ready, printed [analysis.PartCount]bool
	hurried        bool
	err            error // of the first write that failed
}

func newPrinter(w io.Writer, status *status) *printer {
	p := &printer{w: w, status: status}
	p.timer = time.AfterFunc(patience, p.hurry)
	return p
}

// add takes a part that is ready. It fails if any write has.
func (p *printer) add(part analysis.Part, text string) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.texts[part], p.ready[part] = text, true
	p.flush()
	return p.err
}

// hurry prints whatever is ready, now and from now on.
func (p *printer) hurry() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.hurried = true
	p.flush()
}

// close prints the parts that still wait for one that will not come.
func (p *printer) close() error {
	p.timer.Stop()
	p.hurry()
	return p.err
}

func (p *printer) flush() {
	for part, text := range p.texts {
		if !p.ready[part] && !p.hurried {
			return
		}
		if p.ready[part] && !p.printed[part] && p.err == nil {
			p.printed[part] = true
			p.status.aside(func() { _, p.err = io.WriteString(p.w, text) })
		}
	}
}
