package graphio

import (
	"strconv"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// The formats that declare their size and number their vertices share these checks.

// index parses a number from 1 to count, such as a row, and returns it from 0.
func (f Format) index(field []byte, what string, count int) (graph.Vertex, error) {
	x, ok := text.ParseIndex(field)
	if ok && x-1 < uint64(count) {
		return graph.Vertex(x - 1), nil
	}
	if !ok && !text.IsInteger(field) {
		return 0, text.Malformedf("%s %s is not a whole number", what, text.Quote(field))
	}
	const mostShown = 40
	return 0, f.outside(what, string(field[:min(len(field), mostShown)]), count)
}

func (f Format) outside(what, id string, count int) error {
	hint := ""
	if id == "0" {
		hint = " (" + f.String() + " counts from 1)"
	}
	return text.Malformedf("%s %s is outside 1..%d%s", what, id, count, hint)
}

// expectEntries compares the number of entries that were found with the declared
// one. Too few means that the file was cut short; too many loses nothing.
func expectEntries(found int64, declared uint64, notes *text.Notes) error {
	if uint64(found) < declared {
		return text.Malformedf("the file ends after %d of the %d entries that it declares", found, declared)
	}
	if uint64(found) > declared {
		notes.Addf("read all %d entries, though the file declares %d", found, declared)
	}
	return nil
}

// belowTitle returns the words of the first line that starts with two numbers.
func belowTitle(in *text.Scanner, wanted string, notes *text.Notes) ([][]byte, error) {
	for range text.MaxTitle {
		line, ok := in.NextContent()
		if !ok {
			break
		}
		fields := text.FirstWords(nil, line)
		if text.IsNumber(fields[0]) && text.IsNumber(text.Field(fields, 1)) {
			return fields, nil
		}
		notes.Title(in.Line())
	}
	return nil, text.Malformedf("found no line with %s", wanted)
}

// formatWhole spells out a whole number in full.
func formatWhole(x float64) string { return strconv.FormatFloat(x, 'f', 0, 64) }

func formatUint(x uint64) string { return strconv.FormatUint(x, 10) }
