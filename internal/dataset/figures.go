package dataset

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
)

//go:embed graphs.json
var graphsJSON []byte

// An entry is what graphs.json says of a file.
type entry struct {
	File    string             `json:"file"`
	Figures map[string]float64 `json:"figures"`
	Proven  []string           `json:"proven"` // the names of figures
}

// entriesUnder returns the entries of the files whose names start with prefix. The figures are of
// no use without the graphs, so it fails with ErrUnset if there is no folder of them.
func entriesUnder(prefix string) ([]entry, error) {
	if _, err := Path(prefix); err != nil {
		return nil, err
	}
	var entries []entry
	if err := json.Unmarshal(graphsJSON, &entries); err != nil {
		return nil, fmt.Errorf("graphs.json: %w", err)
	}
	entries = slices.DeleteFunc(entries, func(e entry) bool { return !strings.HasPrefix(e.File, prefix) })
	if len(entries) == 0 {
		return nil, fmt.Errorf("graphs.json lists nothing under %q", prefix)
	}
	return entries, nil
}

// A Row holds those of a file's figures that are whole numbers, by name. One that is not known is absent.
type Row struct {
	File    string
	Figures map[string]int64
}

// Expected returns the rows of the files whose names start with prefix.
func Expected(prefix string) ([]Row, error) {
	entries, err := entriesUnder(prefix)
	if err != nil {
		return nil, err
	}
	rows := make([]Row, len(entries))
	for i, e := range entries {
		rows[i] = Row{File: e.File, Figures: make(map[string]int64)}
		for name, value := range e.Figures {
			if value == math.Trunc(value) {
				rows[i].Figures[name] = int64(value)
			}
		}
	}
	return rows, nil
}

// A Record is one figure of a file.
type Record struct {
	File   string
	Value  float64
	Proven bool
}

// Records returns the figures for a measure, such as "amd_fill", of the files whose names start
// with prefix.
func Records(prefix, measure string) ([]Record, error) {
	entries, err := entriesUnder(prefix)
	if err != nil {
		return nil, err
	}
	var records []Record
	for _, e := range entries {
		if value, known := e.Figures[measure]; known {
			records = append(records, Record{File: e.File, Value: value, Proven: slices.Contains(e.Proven, measure)})
		}
	}
	if len(records) == 0 {
		return nil, fmt.Errorf("graphs.json lists no %s under %q", measure, prefix)
	}
	return records, nil
}
