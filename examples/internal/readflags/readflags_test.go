package readflags

import (
	"errors"
	"flag"
	"reflect"
	"strings"
	"testing"

	"github.com/strata/strata/graph/graphio"
)

func TestEveryOptionHasAFlag(t *testing.T) {
	var opts graphio.Options
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	Define(flags, &opts)
	DefineLimits(flags, &opts)
	values := map[string]string{"Format": "sif", "Header": "no"}
	for field, value := range reflect.ValueOf(&opts).Elem().Fields() {
		given, ok := values[field.Name]
		if !ok {
			given = "1"
		}
		if err := flags.Set(flagNames[field.Name], given); err != nil || value.IsZero() {
			t.Errorf("no flag sets %s: %v", field.Name, err)
		}
	}
}

func TestParseQuery(t *testing.T) {
	opts := graphio.Options{MaxVertices: 5}
	const query = "source=a+b&Target=2&two_mode&header=no&separator=%3B&format=&weighted=false&max-vertices=9"
	notes, err := ParseQuery(query, &opts)
	want := graphio.Options{MaxVertices: 5, Source: "a b", Target: "2", TwoMode: true, Header: graphio.NoHeader, Separator: ';'}
	if err != nil || opts != want || len(notes) != 1 || !strings.Contains(notes[0], "max-vertices") {
		t.Errorf("got %+v, %q, %v", opts, notes, err)
	}
	for query, want := range map[string]string{
		"signed=perhaps": "true or false",
		"header=1st":     "yes, no or guess",
		"separator=ab":   "one character",
		"separator=;":    "%3B",
		"format=xls":     "graphml",
	} {
		if _, err := ParseQuery(query, &opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", query, err, want)
		}
	}
}

func TestRewordingSparesTheFilesOwnWords(t *testing.T) {
	cause := errors.New(`took "Source" and "a \" Weight"; set Header to NoHeader, or raise MaxEdges`)
	for wording, want := range map[Wording]string{
		Flags: `graphio: Target.csv:3: took "Source" and "a \" Weight"; set -header to no, or raise -max-edges`,
		Query: `graphio: Target.csv:3: took "Source" and "a \" Weight"; set ?header to no, or raise the service's -max-edges`,
	} {
		err := wording.Error(&graphio.Error{Name: "Target.csv", Line: 3, Err: cause})
		if err.Error() != want || !errors.Is(err, cause) {
			t.Errorf("got %v", err)
		}
	}
}
