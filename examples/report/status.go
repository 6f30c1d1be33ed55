package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
)

// A status is a line on a terminal that shows the steps in hand. Anywhere else it is silent.
type status struct {
	w io.Writer

	mu    sync.Mutex
	steps []stepStatus
	line  string
}

type stepStatus struct{ name, text string }

func newStatus(w io.Writer) *status {
	if f, ok := w.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			return &status{w: w}
		}
	}
	return &status{w: io.Discard}
}

// show adds a step to the line, brings it up to date, or takes it off once it is done.
func (s *status) show(name string, done, total int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.IndexFunc(s.steps, func(step stepStatus) bool { return step.name == name })
	if i < 0 {
		i = len(s.steps)
		s.steps = append(s.steps, stepStatus{name: name, text: name + "..."})
	}
	switch {
	case done == total:
		s.steps = slices.Delete(s.steps, i, i+1)
	case done > 0:
		s.steps[i].text = fmt.Sprintf("%s %d%%", name, 100*done/total)
	}
	texts := make([]string, len(s.steps))
	for i, step := range s.steps {
		texts[i] = step.text
	}
	s.replace(strings.Join(texts, ", "))
}

// aside takes the line off the terminal while something else is written there.
func (s *status) aside(write func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	line := s.line
	s.replace("")
	write()
	s.replace(line)
}

func (s *status) replace(line string) {
	if line != s.line {
		fmt.Fprintf(s.w, "\r%*s\r%s", len(s.line), "", line)
		s.line = line
	}
}
