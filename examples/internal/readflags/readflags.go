// Package readflags offers the options of package graphio as a program's flags and as a
// request's query parameters, and rewords graphio's messages to name those.
package readflags

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/strata/strata/graph/graphio"
)

// Define adds a flag for each option that describes a file.
func Define(flags *flag.FlagSet, opts *graphio.Options) {
	flags.TextVar(&opts.Format, "format", opts.Format, "the file's `format`: edgelist, adjacencymatrix, adjacencylist, "+
		"sif, matrixmarket, harwellboeing,\nmetis, pajek, dimacs, gml, graphml, gexf or nodelink")
	flags.StringVar(&opts.Source, "source", "", "the `column` of each edge's first end: its name, or a number from 1")
	flags.StringVar(&opts.Target, "target", "", "the `column` of each edge's second end")
	flags.StringVar(&opts.Weight, "weight", "", "the `column`, or the edges' attribute, to read as weights")
	flags.StringVar(&opts.Encoding, "encoding", "", "the `name` of the text's encoding, such as shift_jis or windows-1251")
	flags.BoolVar(&opts.Weighted, "weighted", false, "read the file's values as weights")
	flags.BoolVar(&opts.Signed, "signed", false, "read the file's values as weights with signs")
	flags.BoolVar(&opts.TwoMode, "two-mode", false, "give each end labels of its own: user 7 is not film 7")
	flags.Func("header", "whether a table has a header: `yes|no|guess`", func(s string) (err error) {
		opts.Header, err = parseHeader(s)
		return err
	})
	flags.Func("separator", "the `character` between cells, or a name such as tab", func(s string) (err error) {
		opts.Separator, err = parseSeparator(s)
		return err
	})
}

// DefineLimits adds a flag for each limit, with its value in opts as the default.
func DefineLimits(flags *flag.FlagSet, opts *graphio.Options) {
	flags.IntVar(&opts.MaxVertices, "max-vertices", opts.MaxVertices, "the most vertices in a graph")
	flags.Int64Var(&opts.MaxEdges, "max-edges", opts.MaxEdges, "the most entries in a graph's file")
	flags.Int64Var(&opts.MaxBytes, "max-text", opts.MaxBytes, "the most `bytes` in a file after decompression")
}

func parseHeader(answer string) (graphio.Header, error) {
	switch strings.ToLower(answer) {
	case "guess", "auto":
		return graphio.GuessHeader, nil
	case "yes", "true":
		return graphio.WithHeader, nil
	case "no", "false":
		return graphio.NoHeader, nil
	}
	return 0, errors.New("use yes, no or guess")
}

// separatorNames spare the quoting that a shell or an address would need.
var separatorNames = map[string]rune{"tab": '\t', `\t`: '\t', "space": ' ', "comma": ',', "semicolon": ';', "pipe": '|'}

func parseSeparator(s string) (rune, error) {
	if separator, ok := separatorNames[strings.ToLower(s)]; ok {
		return separator, nil
	}
	separator, _ := utf8.DecodeRuneInString(s)
	if string(separator) != s {
		return 0, errors.New("use one character, or tab, space, comma, semicolon or pipe")
	}
	return separator, nil
}

// ParseQuery sets in opts what a request's query says. Its parameters are the flags of
// [Define], so the limits are out of its reach. It returns a note for each parameter
// that is none of them.
func ParseQuery(rawQuery string, opts *graphio.Options) (notes []string, err error) {
	query, err := url.ParseQuery(rawQuery)
	if err != nil {
		return nil, fmt.Errorf("%w; write a semicolon as %%3B and a percent sign as %%25", err)
	}
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	Define(flags, opts)
	for _, name := range slices.Sorted(maps.Keys(query)) {
		f := lookUp(flags, name)
		if f == nil {
			notes = append(notes, fmt.Sprintf("ignored the unknown parameter %q", name))
			continue
		}
		if err := set(f, query.Get(name)); err != nil {
			return nil, fmt.Errorf("%s is %q: %w", f.Name, query.Get(name), err)
		}
	}
	return notes, nil
}

// lookUp finds "two-mode" also as "two_mode" or "TwoMode".
func lookUp(flags *flag.FlagSet, name string) (found *flag.Flag) {
	joined := strings.NewReplacer("-", "", "_", "")
	flags.VisitAll(func(f *flag.Flag) {
		if strings.EqualFold(joined.Replace(f.Name), joined.Replace(name)) {
			found = f
		}
	})
	return found
}

// set gives a flag a parameter's value. An empty one turns a switch on, and leaves
// anything else as it is.
func set(f *flag.Flag, value string) error {
	if _, isSwitch := f.Value.(interface{ IsBoolFlag() bool }); isSwitch {
		value = cmp.Or(value, "true")
		if _, err := strconv.ParseBool(value); err != nil {
			return errors.New("use true or false")
		}
	}
	if value == "" {
		return nil
	}
	return f.Value.Set(value)
}
