package dataset

import (
	"errors"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestFiguresNeedNoFileInTheFolder(t *testing.T) {
	t.Setenv("STRATA_DATA", t.TempDir())
	rows, err := Expected("meshes/3elt")
	if err != nil || len(rows) != 1 || rows[0].Figures["vertices"] != 4720 {
		t.Errorf("got %v, %v", rows, err)
	}
	records, err := Records("formats/", "frustration")
	want := []Record{
		{File: "formats/dolphins.gml", Value: 37, Proven: true},
		{File: "formats/karate.gml", Value: 17, Proven: true},
	}
	if err != nil || !slices.Equal(records, want) {
		t.Errorf("got %v, %v", records, err)
	}
	if _, err := Records("meshes/", "max_cut"); err == nil {
		t.Error("a measure that no file has is no error")
	}

	t.Setenv("STRATA_DATA", "")
	if _, err := Expected("meshes/"); !errors.Is(err, ErrUnset) {
		t.Errorf("without a folder: %v", err)
	}
}

// documented returns the cells of the tables of files in docs/data.md, by file and then by figure.
func documented(t *testing.T) map[string]map[string]string {
	t.Helper()
	page, err := os.ReadFile("../../docs/data.md")
	if err != nil {
		t.Fatal(err)
	}
	files := make(map[string]map[string]string)
	var header []string
	for line := range strings.Lines(string(page)) {
		cells := strings.Split(strings.ReplaceAll(line, " ", ""), "|")
		switch {
		case len(cells) == 1:
			header = nil
		case cells[1] == "file":
			header = cells
		case header != nil && cells[1] != "---":
			file := strings.Trim(cells[1], "`")
			if files[file] == nil {
				files[file] = make(map[string]string)
			}
			for i, column := range header {
				if strings.HasPrefix(column, "`") {
					files[file][strings.Trim(column, "`")] = cells[i]
				}
			}
		}
	}
	return files
}

func TestThePageAgreesWithTheFigures(t *testing.T) {
	t.Setenv("STRATA_DATA", t.TempDir())
	entries, err := entriesUnder("")
	if err != nil {
		t.Fatal(err)
	}
	files := documented(t)
	if len(files) != len(entries) {
		t.Errorf("the page lists %d files, and graphs.json %d", len(files), len(entries))
	}
	for _, e := range entries {
		if len(files[e.File]) == 0 {
			t.Errorf("the page lacks %s", e.File)
		}
		for name, cell := range files[e.File] {
			got, err := strconv.ParseFloat(strings.NewReplacer("*", "", ",", "").Replace(cell), 64)
			want, known := e.Figures[name]
			isBold := strings.HasPrefix(cell, "**")
			if got != want || (err == nil) != known || isBold != slices.Contains(e.Proven, name) {
				t.Errorf("%s: the page gives %q for %s, and graphs.json %v", e.File, cell, name, want)
			}
		}
	}
}
