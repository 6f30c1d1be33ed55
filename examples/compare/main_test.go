package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/qmatrix"
)

// compare runs the program.
func compare(stdin []byte, args ...string) (stdout, stderr string, err error) {
	var out, log strings.Builder
	j, err := parseFlags(args, &log)
	if err == nil {
		err = j.run(bytes.NewReader(stdin), &out, &log)
	}
	return out.String(), log.String(), err
}

// inFolder moves the test to a new folder with the given files.
func inFolder(t *testing.T, files map[string][]byte) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, data := range files {
		if err := os.WriteFile(name, data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func written(t *testing.T, g *graph.Graph, format graphio.Format) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := graphio.Write(&b, g, graphio.WriteOptions{Format: format}); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func saved(g *graph.Graph) []byte {
	text, _ := qmatrix.New(g).MarshalText()
	return text
}

func withoutComments(text []byte) []byte {
	return regexp.MustCompile(`(?m)^% .*\n`).ReplaceAll(text, nil)
}

func gzipped(t *testing.T, data []byte) []byte {
	t.Helper()
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	_, err := z.Write(data)
	if err := errors.Join(err, z.Close()); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// inZstandard returns a frame that holds up to 128 KiB of data as one raw block.
func inZstandard(data []byte) []byte {
	const header = "\x28\xb5\x2f\xfd\x00\x38" // the magic number, no options, and a window of 128 KiB
	const lastRawBlock = 1
	block := len(data)<<3 | lastRawBlock
	return slices.Concat([]byte(header), []byte{byte(block), byte(block >> 8), byte(block >> 16)}, data)
}

func resultOf(t *testing.T, stdin []byte, args ...string) (r result) {
	t.Helper()
	out, _, err := compare(stdin, append([]string{"-json"}, args...)...)
	if err := errors.Join(err, json.Unmarshal([]byte(out), &r)); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTablesAndJSON(t *testing.T) {
	inFolder(t, map[string][]byte{
		"star.net":  written(t, gen.Star(5), graphio.Pajek),
		"path.mtx":  saved(gen.Path(5)),
		"-path.txt": written(t, gen.Path(6), graphio.EdgeList),
	})
	star, path5, path6 := qmatrix.New(gen.Star(5)), qmatrix.New(gen.Path(5)), qmatrix.New(gen.Path(6))
	a, b, c := qmatrix.ShapeDistance(star, path5), qmatrix.ShapeDistance(star, path6), qmatrix.ShapeDistance(path5, path6)
	want := result{
		Files:     []string{"star.net", "path.mtx", "-path.txt"},
		Vertices:  []int{5, 5, 6},
		Edges:     []int{4, 4, 5},
		Nearest:   []int{1, 2, 1},
		Distances: [][]int64{{0, 12, 12}, {12, 0, 2}, {12, 2, 0}},

		ShapeNearest:   []int{1, 2, 1},
		ShapeDistances: [][]float64{{0, a, b}, {a, 0, c}, {b, c, 0}},
	}
	args := []string{"star.net", "-figures=svg", "path.mtx", "--", "-path.txt"}
	if diff := cmp.Diff(want, resultOf(t, nil, args...)); diff != "" {
		t.Error(diff)
	}
	out, _, err := compare(nil, append([]string{"-metric", "q"}, args...)...)
	out = strings.Join(strings.Fields(out), " ")
	for _, row := range []string{
		"| 2: path.mtx | Q-matrix | 5 | 4 | 1 | 2 | 3: -path.txt | 2 |",
		"| 1: star.net | 0 | 12 | 12 |",
	} {
		if err != nil || !strings.Contains(out, row) {
			t.Errorf("%q is not in %q: %v", row, out, err)
		}
	}
}

// inFolderOfTwoSizes has two kinds of network, each small and large. The Q-metric is misled by their sizes.
func inFolderOfTwoSizes(t *testing.T) []string {
	t.Helper()
	inFolder(t, map[string][]byte{
		"hubs1": saved(gen.HeavyTailed(1000, 3000, 1)), "even1": saved(gen.GNP(1000, 0.006, 1)),
		"hubs2": saved(gen.HeavyTailed(10_000, 30_000, 2)), "even2": saved(gen.GNP(10_000, 0.0006, 2)),
	})
	return []string{"hubs1", "even1", "hubs2", "even2"}
}

func TestJSONHasBothMetrics(t *testing.T) {
	files := inFolderOfTwoSizes(t)
	for _, metric := range []string{"shape", "q"} {
		out, _, err := compare(nil, append([]string{"-json", "-metric", metric}, files...)...)
		for _, want := range []string{`"nearest":[1,3,0,1],"distances":[[0,`, `"shape_nearest":[2,3,0,1],"shape_distances":[[0,0.`} {
			if err != nil || !strings.Contains(out, want) {
				t.Errorf("-metric %s: %s is not in %s: %v", metric, want, out, err)
			}
		}
	}
}

func TestMetricChoosesNeighborsAndFigures(t *testing.T) {
	files := inFolderOfTwoSizes(t)
	for flags, want := range map[string]struct {
		nearest, caption string
		adjacent         bool
	}{
		"":          {nearest: "3: hubs2", caption: "shape distance, in thousandths", adjacent: true},
		"-metric q": {nearest: "2: even1", caption: "distance"},
	} {
		out, _, err := compare(nil, append(strings.Fields(flags+" -out out -figures svg"), files...)...)
		if err != nil {
			t.Fatal(err)
		}
		if firstRow := strings.Split(out, "\n")[2]; !strings.Contains(firstRow, want.nearest) {
			t.Errorf("with %q, the nearest is not %s in %s", flags, want.nearest, firstRow)
		}
		if !slices.Contains(texts(t, "out/distances.svg"), want.caption) {
			t.Errorf("with %q, the key is not called %q", flags, want.caption)
		}
		names := regexp.MustCompile(`hubs|even`).FindAllString(strings.Join(texts(t, "out/portraits.svg"), " "), -1)
		if want.adjacent && len(slices.Compact(slices.Clone(names))) != 2 {
			t.Errorf("with %q, the portraits have the order %v", flags, names)
		}
	}
}

func TestEveryFormOfAGraphIsAtDistanceZero(t *testing.T) {
	g := gen.Mesh(40, 30) // its text is longer than what is sniffed
	forms := map[string][]byte{
		"graph.mtx":    written(t, g, graphio.MatrixMarket),
		"graph.txt.gz": gzipped(t, written(t, g, graphio.EdgeList)),
		"q.mtx":        saved(g),
		"q.mtx.gz":     gzipped(t, saved(g)),
		"q.mtx.zst":    inZstandard(saved(g)),
		"graph.zst":    inZstandard(written(t, g, graphio.MatrixMarket)),
		"q-bare.mtx":   withoutComments(saved(g)),
		"q-windows":    append([]byte("\ufeff"), bytes.ReplaceAll(saved(g), []byte("\n"), []byte("\r\n"))...),
	}
	inFolder(t, forms)
	for name, data := range forms {
		r := resultOf(t, data, "q.mtx", name, "-")
		if !slices.Equal(r.Distances[0], []int64{0, 0, 0}) || r.Edges[1] != g.NumEdges() {
			t.Errorf("%s: %+v", name, r)
		}
	}
	if _, log, _ := compare(nil, "q-bare.mtx"); !strings.Contains(log, "-format matrixmarket") {
		t.Errorf("the guess is explained as %q", log)
	}
	r := resultOf(t, nil, "-format", "matrixmarket", "q.mtx", "q-bare.mtx")
	if r.Edges[0] != g.NumEdges() || r.Edges[1] != qmatrix.New(g).NumEntries() {
		t.Errorf("with -format: %+v", r)
	}
}

func TestBadInput(t *testing.T) {
	q := saved(gen.Star(9))
	inFolder(t, map[string][]byte{
		"good":     q,
		"cut":      q[:len(q)-3],
		"cut.gz":   gzipped(t, q)[:160],
		"later":    bytes.Replace(q, []byte("version 1"), []byte("version 9"), 1),
		"huge.net": []byte("*Vertices 200000000\n*Edges\n"),
		"bad.mtx":  []byte("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n3 1\n"),
	})
	for args, want := range map[string]string{
		"":                     "name the files",
		"- good -":             "only once",
		"-metric size good":    "shape or q",
		"-figures jpeg good":   "png, svg or pdf",
		"good missing":         "missing",
		"good cut":             "cut: qmatrix",
		"good cut.gz":          "cut.gz",
		"good later":           `"9"`,
		"good bad.mtx":         "bad.mtx:3",
		"-memory 1GB huge.net": "1.0 GB of memory",
		"-max-text 50 good":    "raise -max-text",
		"-out good/here good":  "good",
	} {
		out, _, err := compare(nil, strings.Fields(args)...)
		if err == nil || !strings.Contains(err.Error(), want) || out != "" {
			t.Errorf("compare %s printed %q and gave %v, want %q", args, out, err, want)
		}
	}
}

// texts returns the texts of an SVG file, which must be well formed.
func texts(t *testing.T, name string) (all []string) {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil || bytes.Contains(data, []byte("NaN")) {
		t.Fatalf("%s is missing or has a NaN: %v", name, err)
	}
	for d := xml.NewDecoder(bytes.NewReader(data)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return all
		}
		if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			all = append(all, string(text))
		}
	}
}

func TestFiguresPutLikeWithLike(t *testing.T) {
	inFolder(t, map[string][]byte{
		"mesh1": saved(gen.Mesh(20, 20)), "hubs1": saved(gen.HeavyTailed(400, 800, 1)),
		"mesh2": saved(gen.Mesh(20, 21)), "hubs2": saved(gen.HeavyTailed(400, 800, 2)),
	})
	if _, _, err := compare(nil, "-out", "out", "-figures", "svg", "mesh1", "hubs1", "mesh2", "hubs2"); err != nil {
		t.Fatal(err)
	}
	for _, figure := range []string{"out/portraits.svg", "out/distances.svg"} {
		families := regexp.MustCompile(`mesh|hubs`).FindAllString(strings.Join(texts(t, figure), " "), -1)
		if len(slices.Compact(families)) != 2 {
			t.Errorf("%s has the order %v", figure, families)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("other systems refuse such names")
	}
	shown := map[string]string{
		`<b>&"$x^2$`: `<b>&"$x^2$`,
		"two\nlines": `"two\nlines"`,
		"\xff|%d":    `"\xff|%d"`,
	}
	files := map[string][]byte{}
	args := []string{"-out", "out", "-figures", "svg"}
	for name := range shown {
		files[name] = saved(gen.Path(3))
		args = append(args, name)
	}
	inFolder(t, files)
	out, _, err := compare(nil, args...)
	if err != nil {
		t.Fatal(err)
	}
	portraits, distances := texts(t, "out/portraits.svg"), texts(t, "out/distances.svg")
	for _, want := range shown {
		inFigures := slices.Contains(portraits, want) && slices.Contains(distances, want)
		if !inFigures || !strings.Contains(out, strings.ReplaceAll(want, "|", `\|`)) {
			t.Errorf("%s is not in both figures and in\n%s", want, out)
		}
	}
}

func TestFiguresOfAnyNumber(t *testing.T) {
	files := map[string][]byte{}
	var names []string
	for n := range 40 { // from the empty graph
		names = append(names, fmt.Sprint("path", n))
		files[names[n]] = saved(gen.Path(n))
	}
	inFolder(t, files)
	for _, count := range []int{1, 2, 40} {
		if _, _, err := compare(nil, append(names[:count:count], "-out", "out")...); err != nil {
			t.Fatal(err)
		}
		for _, name := range []string{"out/portraits.png", "out/distances.png"} {
			data, _ := os.ReadFile(name)
			size, err := png.DecodeConfig(bytes.NewReader(data))
			if err != nil || min(size.Width, size.Height) < 400 || max(size.Width, size.Height) > 3000 {
				t.Errorf("%s of %d networks is %d × %d: %v", name, count, size.Width, size.Height, err)
			}
		}
	}
}

func TestShortNames(t *testing.T) {
	got := shortNames([]string{"runs/a1/qmatrix.mtx", "runs/a2/qmatrix.mtx"})
	if want := []string{"a1/qmatrix.mtx", "a2/qmatrix.mtx"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestUnwritableResultsAreErrors(t *testing.T) {
	inFolder(t, map[string][]byte{"q": saved(gen.Path(3))})
	_, closed := io.Pipe()
	closed.Close()
	for _, asJSON := range []bool{false, true} {
		if err := (job{files: []string{"q"}, json: asJSON}).run(nil, closed, io.Discard); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("with JSON %v: got %v", asJSON, err)
		}
	}
	if err := os.WriteFile("portraits.png", nil, 0o444); err != nil {
		t.Fatal(err)
	}
	if _, _, err := compare(nil, "-out", ".", "q"); !errors.Is(err, os.ErrPermission) {
		t.Errorf("over a read-only figure: got %v", err)
	}
}
