package graphio_test

import (
	"bytes"
	"compress/gzip"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/strata/strata/graph/graphio"
)

// show writes a file's vertices, then its edges with their weights.
func show(f *graphio.File) string {
	var labels, edges []string
	for v := range f.Graph.Vertices() {
		labels = append(labels, f.Label(v))
	}
	for e, w := range f.Graph.Edges() {
		edge := f.Label(e.U) + "-" + f.Label(e.V)
		if f.Graph.Weighted() {
			edge += fmt.Sprintf(":%.6g", w)
		}
		edges = append(edges, edge)
	}
	return strings.Join(labels, "|") + " / " + strings.Join(edges, " ")
}

func gzipped(text string) string {
	var b strings.Builder
	z := gzip.NewWriter(&b)
	_, _ = io.WriteString(z, text)
	_ = z.Close()
	return b.String()
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		out, err := e.NewEncoder().String(text)
		if err != nil {
			return text
		}
		return out
	}
}

// savings are the ways in which people's tools save the same text.
var savings = map[string]func(string) string{
	"as is":            func(s string) string { return s },
	"byte-order mark":  func(s string) string { return "\ufeff" + s },
	"CRLF":             func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
	"CR":               func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
	"no final newline": func(s string) string { return strings.TrimSuffix(s, "\n") },
	"empty last lines": func(s string) string { return s + strings.Repeat("\n", 100) },
	"gzip, padded":     func(s string) string { return gzipped(s) + strings.Repeat("\x00", 5000) },
	"fenced":           func(s string) string { return "```text\n" + s + "\n```\n" },
	"gzip twice":       func(s string) string { return gzipped(gzipped(s)) },
	"Zstandard":        zstdPacked,
	"UTF-16":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE, bare":   encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"Windows-1252":     encoded(charmap.Windows1252),
}

func TestSamples(t *testing.T) {
	for _, s := range samples {
		for how, save := range savings {
			f, err := graphio.Read(iotest.OneByteReader(strings.NewReader(save(s.text))), graphio.Options{Weighted: strings.Contains(s.want, ":")})
			if err != nil {
				t.Errorf("%s, %s: %v", s.name, how, err)
				break
			}
			if got := show(f); got != s.want || f.Format != s.format {
				t.Errorf("%s, %s:\n got %v %s\nwant %v %s", s.name, how, f.Format, got, s.format, s.want)
				break
			}
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range faults {
		f, err := graphio.Read(strings.NewReader(c.text), graphio.Options{Weighted: true})
		if f != nil || !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %v with %q", c.text[:min(len(c.text), 80)], err, c.kind, c.want)
		}
	}
}

func TestNotes(t *testing.T) {
	f, err := graphio.Read(strings.NewReader("Friends\n1 2 5\n2 1 5\n3 3 1\n"), graphio.Options{})
	want := "skipped line 1 as a title; if it is a row, set Header to NoHeader; dropped 1 loop; " +
		"merged 1 repeated or reversed entry; left the values unread; Weighted reads them as weights"
	if err != nil || strings.Join(f.Notes, "; ") != want {
		t.Errorf("got %v, %v", f, err)
	}
}

func TestDoubtsAreNoted(t *testing.T) {
	for text, want := range map[string]string{
		"5 3\n1 2\n2 3\n3 4\n":                  "could be a size",
		"Person,Friend\na,b\nb,c\n":             "if it is a header",
		"source,target,weight\na,b,1,5\n":       "more cells than the header",
		"source,target\na,\"b\nc,d\ne,f\"\n":    "stray quote",
		"source,target,year,kind\na,b,1999,x\n": "no column of weights",
		"a\tb\t1,234\n":                         "as a decimal mark",
	} {
		if f, err := graphio.Read(strings.NewReader(text), graphio.Options{Weighted: true}); err != nil || !strings.Contains(strings.Join(f.Notes, ""), want) {
			t.Errorf("%q: got %v, %v, want a note with %q", text, f, err, want)
		}
	}
}

func TestNameSettlesAmbiguity(t *testing.T) {
	for name, want := range map[string]string{"square.graph": "1|2|3|4 / 1-2 1-4 2-3 3-4", "square.txt": "1|2|3|4 / 1-3 2-4"} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(ambiguous), 0o666); err != nil {
			t.Fatal(err)
		}
		if f, err := graphio.ReadFile(path, graphio.Options{}); err != nil || show(f) != want {
			t.Errorf("%s: got %v, %v", name, f, err)
		}
	}
}

func TestErrorsNameFileAndLine(t *testing.T) {
	t.Chdir(t.TempDir())
	if _, err := graphio.ReadFile("roads.mtx", graphio.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	if err := os.WriteFile("roads.mtx", []byte(coordinate+"9 9 1\n0 1 1\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	_, err := graphio.ReadFile("roads.mtx", graphio.Options{})
	if e, ok := errors.AsType[*graphio.Error](err); !ok || e.Error() != "graphio: roads.mtx:3: row 0 is outside 1..9 (Matrix Market counts from 1)" {
		t.Errorf("got %v", err)
	}
}

func TestBrokenStreams(t *testing.T) {
	broken := errors.New("connection lost")
	for _, s := range samples {
		packed := gzipped(s.text)
		for _, text := range []string{s.text, packed[:len(packed)/2]} {
			f, err := graphio.Read(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken)), graphio.Options{})
			if f != nil || !errors.Is(err, broken) || errors.Is(err, graphio.ErrMalformed) {
				t.Fatalf("%s from a failing reader: %v", s.name, err)
			}
		}
		for _, end := range []int{5, len(packed) / 2, len(packed) - 1} {
			if f, err := graphio.Read(strings.NewReader(packed[:end]), graphio.Options{}); f != nil || !errors.Is(err, graphio.ErrMalformed) {
				t.Fatalf("%s cut at %d: %v", s.name, end, err)
			}
		}
	}
}

func TestCompressedStreamsAndPadding(t *testing.T) {
	bzipped, _ := hex.DecodeString("425a68393141592653593b17f9f000000258000010400038002000221e8d0668152a185dc914e14240ec5fe7c0")
	read := func(s string) (*graphio.File, error) { return graphio.Read(strings.NewReader(s), graphio.Options{}) }
	for method, stream := range map[string]string{"bzip2": string(bzipped), "gzip": gzipped(pathList), "Zstandard": zstdPacked(pathList)} {
		for _, zeros := range []int{0, 1, 2, 3, 10240} {
			padded := stream + strings.Repeat("\x00", zeros)
			if f, err := read(padded); err != nil || show(f) != path3 || len(f.Notes) > 0 {
				t.Errorf("%s with %d zeros: got %v, %v", method, zeros, f, err)
			}
			if zeros == 1 && method == "bzip2" || zeros%4 != 0 && method == "Zstandard" {
				continue // its package takes the zeros and the next stream's first bytes together
			}
			if f, err := read(padded + padded); err != nil || !slices.Contains(f.Notes, "merged 2 repeated or reversed entries") {
				t.Errorf("%s twice with %d zeros: got %v, %v", method, zeros, f, err)
			}
			for _, damaged := range []string{padded + stream[:1], padded + "rubbish, and more", stream[:20] + padded[len(stream):]} {
				if _, err := read(damaged); !errors.Is(err, graphio.ErrMalformed) {
					t.Errorf("%s, damaged, with %d zeros: got %v", method, zeros, err)
				}
			}
		}
	}
	for how, pack := range packings {
		if f, err := read(pack(archived{"a.txt", pathList}) + strings.Repeat("\x00", 9000)); err != nil || show(f) != path3 {
			t.Errorf("a padded %s: got %v, %v", how, f, err)
		}
	}
}

// The closing fence must be found wherever the buffers divide the text.
func TestFencesAroundAnyLength(t *testing.T) {
	for _, length := range []int{0, 3000, 4030, 7100, 200_000} {
		for extra := range 40 {
			text := "\n~~~ json\n{\"links\": [[1, 2]," + strings.Repeat(" ", length+extra) + "[2, 3]]}\n~~~\n\n"
			for _, how := range []string{"as is", "CR", "UTF-16", "byte-order mark"} {
				if f, err := graphio.Read(strings.NewReader(savings[how](text)), graphio.Options{}); err != nil || show(f) != path3 {
					t.Fatalf("%d blanks, %s: got %v, %v", length+extra, how, f, err)
				}
			}
		}
	}
}

func TestLargeDirectedGraphsOfPACE(t *testing.T) {
	const n = 20_000
	for _, degrees := range [][]int{{1}, {2}, {3}, {2, 3}} {
		var rows strings.Builder
		arcs := 0
		for v := range n {
			for step := range degrees[v%len(degrees)] {
				fmt.Fprint(&rows, (v+step+1)%n+1, " ")
				arcs++
			}
			rows.WriteString("\n")
		}
		f, err := graphio.Read(strings.NewReader(fmt.Sprintf("%d %d 0\n%s", n, arcs, &rows)), graphio.Options{})
		if err != nil || f.Format != graphio.METIS || f.Graph.NumEdges() != arcs {
			t.Errorf("degrees %v: got %s", degrees, outcome(err, f))
		}
	}
}

// endless yields numbered lines for ever.
type endless struct {
	format string
	n      uint64
	buf    []byte
}

func (e *endless) Read(b []byte) (int, error) {
	for ; len(e.buf) < len(b); e.n++ {
		e.buf = fmt.Appendf(e.buf, e.format, e.n)
	}
	n := copy(b, e.buf)
	e.buf = e.buf[:copy(e.buf, e.buf[n:])]
	return n, nil
}

func TestLimitsRefuseCheaply(t *testing.T) {
	for i, c := range []struct {
		r    io.Reader
		opts graphio.Options
	}{
		{&endless{format: "1 2 %d\n"}, graphio.Options{MaxEdges: 1000}},
		{&endless{format: "1 2 0 %d\n"}, graphio.Options{MaxEdges: 1000, Weighted: true}},
		{&endless{format: "0 %d\n"}, graphio.Options{MaxVertices: 1000}},
		{&endless{format: "a v%d\n"}, graphio.Options{MaxVertices: 1000}},
		{&endless{format: "%d"}, graphio.Options{MaxBytes: 1 << 20}},
		{strings.NewReader(gzipped(strings.Repeat("\n", 1<<22))), graphio.Options{MaxBytes: 1 << 20}},
		{strings.NewReader(coordinate + "2000000000 2000000000 1\n1 2 1\n"), graphio.Options{}},
		{strings.NewReader(coordinate + "5 5 99999999999\n1 2 1\n"), graphio.Options{}},
		{strings.NewReader("*Vertices 300000000\n"), graphio.Options{}},
		{strings.NewReader("p edge 300000000 0\n"), graphio.Options{}},
		{strings.NewReader("300000000 1\n1 2 1\n"), graphio.Options{}},
		{strings.NewReader("graph [" + strings.Repeat(" a [", 1<<20)), graphio.Options{}},
		{strings.NewReader("<graphml>" + strings.Repeat("<a>", 1<<20)), graphio.Options{}},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := graphio.Read(c.r, c.opts)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, graphio.ErrLimit) || used > 64<<20 {
			t.Errorf("case %d: got %v after allocating %d bytes", i, err, used)
		}
	}
}

func TestLongLines(t *testing.T) {
	long := strings.Repeat("x", 10<<20)
	var hub strings.Builder
	for v := 2; v <= 400_000; v++ {
		fmt.Fprint(&hub, v, " ")
	}
	for text, edges := range map[string]int{
		"# " + long + "\n1 2\n2 3\n":                                            2,
		"a,b\nb," + long + "\nb,c\n":                                            3,
		"400000 399999\n" + hub.String() + strings.Repeat("\n1", 399_999):       399_999,
		"*Vertices 400000\n*Edgeslist\n1 " + hub.String():                       399_999,
		"%" + long + "\nsource,target\n1,2\n":                                   1,
		"graph [ comment \"" + long + "\" node [ id 1 ] node [ id 2 ] ]":        0,
		"<graphml><!-- " + long + " --><graph><node id='1'/></graph></graphml>": 0,
	} {
		if f, err := graphio.Read(strings.NewReader(text), graphio.Options{}); err != nil || f.Graph.NumEdges() != edges {
			t.Errorf("%.20q: got %v, want %d edges", text, outcome(err, f), edges)
		}
	}
}

func outcome(err error, f *graphio.File) string {
	if err != nil {
		return err.Error()
	}
	return f.Graph.String()
}

func TestNoAllocationPerLine(t *testing.T) {
	allocations := func(head, row string, lines int, weighted bool) float64 {
		text := fmt.Appendf(nil, head, lines)
		for i := range lines {
			text = fmt.Appendf(text, row, 1+i%977, 1+i%1000)
		}
		return testing.AllocsPerRun(1, func() {
			if _, err := graphio.Read(bytes.NewReader(text), graphio.Options{Weighted: weighted}); err != nil {
				t.Fatal(err)
			}
		})
	}
	for _, c := range []struct {
		head, row string
		weighted  bool
	}{
		{"# %d rows\n", "%d %d\n", false},
		{"# %d rows\n", " %d, %d, 0.5\r\n", true},
		{"# %d rows\n", "user%d,https://example.org/%d\n", false},
		{coordinate + "1000 1000 %d\n", "%d %d -1.5e3\n", true},
		{"p sp 1000 %d\n", "a %d %d 7\n", true},
		{"%% %d rows\n*Vertices 1000\n*Edges\n", "%d %d 7\n", true},
	} {
		head := strings.Replace(c.head, "%%M", "%%%%M", 1)
		if extra := allocations(head, c.row, 100_000, c.weighted) - allocations(head, c.row, 50_000, c.weighted); extra > 500 {
			t.Errorf("%q: 50,000 more lines made %v more allocations", c.row, extra)
		}
	}
}

func TestFormatNames(t *testing.T) {
	for f := range graphio.NodeLink + 1 {
		var g graphio.Format
		if text, _ := f.MarshalText(); g.UnmarshalText(text) != nil || g != f {
			t.Errorf("%v came back as %v", f, g)
		}
	}
	if err := new(graphio.Format).UnmarshalText([]byte("xls")); !errors.Is(err, graphio.ErrFormat) {
		t.Errorf("an unknown name gave %v", err)
	}
	if _, err := graphio.Read(strings.NewReader(""), graphio.Options{Format: 99}); !errors.Is(err, graphio.ErrFormat) {
		t.Errorf("an unknown format gave %v", err)
	}
}
