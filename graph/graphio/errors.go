package graphio

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// The kinds of error, for use with [errors.Is].
var (
	ErrMalformed = text.ErrMalformed // the input breaks its format's rules
	ErrFormat    = text.ErrFormat    // unknown, ambiguous, or unable to hold the graph
	ErrLimit     = text.ErrLimit     // the input is above a limit in Options
)

// Error says where reading or writing failed.
type Error struct {
	Name string // of the file; empty for a stream
	Line int    // from 1; 0 if no one line is at fault
	Err  error
}

func (e *Error) Error() string {
	where := ""
	switch {
	case e.Name != "" && e.Line > 0:
		where = fmt.Sprintf("%s:%d: ", e.Name, e.Line)
	case e.Name != "":
		where = e.Name + ": "
	case e.Line > 0:
		where = fmt.Sprintf("line %d: ", e.Line)
	}
	return "graphio: " + where + e.Err.Error()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// atLine gives err a line, unless it names one of its own. The readers return bare
// errors, which are thus put at the line that was read last.
func atLine(line int, err error) error {
	if _, placed := errors.AsType[*Error](err); placed {
		return err
	}
	return &Error{Line: line, Err: err}
}

// fileError gives err the file's name.
func fileError(name string, err error) error {
	e, ok := errors.AsType[*Error](err)
	if !ok {
		e = &Error{Err: err}
	}
	if path, ok := errors.AsType[*fs.PathError](e.Err); ok && name != "" {
		e.Err = path.Err
	}
	e.Name = name
	return e
}

var errOneEnd = text.Malformedf("the row has only one end of an edge")
