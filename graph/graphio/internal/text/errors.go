package text

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// The kinds of error, which package graphio exports.
var (
	ErrMalformed = errors.New("malformed input")
	ErrFormat    = errors.New("unsuitable format")
	ErrLimit     = errors.New("limit exceeded")
)

// A cause is a message that matches one of the kinds without repeating its text.
type cause struct {
	kind    error
	message string
}

func (c cause) Error() string { return c.message }
func (c cause) Unwrap() error { return c.kind }

// Malformedf returns an error that matches [ErrMalformed].
func Malformedf(format string, args ...any) error {
	return cause{kind: ErrMalformed, message: fmt.Sprintf(format, args...)}
}

// Unsuitablef returns an error that matches [ErrFormat].
func Unsuitablef(format string, args ...any) error {
	return cause{kind: ErrFormat, message: fmt.Sprintf(format, args...)}
}

// Limitf returns an error that matches [ErrLimit].
func Limitf(format string, args ...any) error {
	return cause{kind: ErrLimit, message: fmt.Sprintf(format, args...)}
}

// Quote shows a short piece of the input safely.
func Quote[T string | []byte](piece T) string {
	const most = 40
	if len(piece) > most {
		return strconv.Quote(strings.ToValidUTF8(string(piece[:most]), "") + "…")
	}
	return strconv.Quote(string(piece))
}

// Plural returns a count with its noun.
func Plural[T int | int64](n T, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// Notes lists what a reader skipped, merged or assumed. The zero value is empty.
type Notes struct {
	List []string
	said map[string]bool
}

// Addf adds a note, unless one with the same format is there.
func (n *Notes) Addf(format string, args ...any) {
	if n.said[format] {
		return
	}
	if n.said == nil {
		n.said = make(map[string]bool)
	}
	n.said[format] = true
	n.List = append(n.List, fmt.Sprintf(format, args...))
}

// Title notes that a line was skipped as a title.
func (n *Notes) Title(line int) { n.Addf("skipped line %d as a title", line) }
