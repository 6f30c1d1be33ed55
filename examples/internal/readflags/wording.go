package readflags

import (
	"errors"
	"regexp"
	"strings"

	"github.com/strata/strata/graph/graphio"
)

// A Wording is how a program's users give it options.
type Wording int

// The wordings. The limits are flags in both, since a request cannot raise them.
const (
	Flags Wording = iota // -header no
	Query                // header=no
)

// flagNames has the flag for each field of graphio.Options.
var flagNames = map[string]string{
	"Format":      "format",
	"Source":      "source",
	"Target":      "target",
	"Weight":      "weight",
	"Weighted":    "weighted",
	"Signed":      "signed",
	"Header":      "header",
	"Separator":   "separator",
	"Encoding":    "encoding",
	"TwoMode":     "two-mode",
	"MaxVertices": "max-vertices",
	"MaxEdges":    "max-edges",
	"MaxBytes":    "max-text",
}

// valueNames has the flags' values for graphio's constants. Any case will do for METIS.
var valueNames = map[string]string{
	"WithHeader":      "yes",
	"NoHeader":        "no",
	"EdgeList":        "edgelist",
	"AdjacencyMatrix": "adjacencymatrix",
	"AdjacencyList":   "adjacencylist",
}

// wordPattern matches a word, or a quotation whole: what a message shows of the file is
// always in quotes, and a column may well be called "Source".
var wordPattern = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\w+`)

// Message returns one of graphio's notes or causes with the fields of its Options, and
// their values, as the user would give them.
func (w Wording) Message(message string) string {
	return wordPattern.ReplaceAllStringFunc(message, func(word string) string {
		if value, ok := valueNames[word]; ok {
			return value
		}
		name, ok := flagNames[word]
		switch {
		case !ok:
			return word
		case w == Flags:
			return "-" + name
		case strings.HasPrefix(word, "Max"):
			return "the service's -" + name
		}
		return "?" + name
	})
}

// Reword takes the results of graphio.Read, and returns them with their messages
// reworded. The error still matches what it did.
func (w Wording) Reword(file *graphio.File, err error) (*graphio.File, error) {
	if err != nil {
		return nil, w.Error(err)
	}
	for i, note := range file.Notes {
		file.Notes[i] = w.Message(note)
	}
	return file, nil
}

// Error rewords the cause in an error of graphio's, and leaves the file's name alone.
func (w Wording) Error(err error) error {
	e, ok := errors.AsType[*graphio.Error](err)
	if !ok {
		return err
	}
	return &graphio.Error{Name: e.Name, Line: e.Line, Err: reworded{cause: e.Err, message: w.Message(e.Err.Error())}}
}

type reworded struct {
	cause   error
	message string
}

func (r reworded) Error() string { return r.message }
func (r reworded) Unwrap() error { return r.cause }
