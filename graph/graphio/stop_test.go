package graphio_test

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"

	"github.com/strata/strata/graph/graphio"
)

var errStop = errors.New("the caller has had enough")

// A stopping reader gives all its text and then its end. From then on it fails.
type stopping struct {
	text  *strings.Reader
	ended bool
	err   error
}

func (s *stopping) Read(b []byte) (int, error) {
	if s.ended {
		return 0, s.err
	}
	n, _ := s.text.Read(b)
	if s.ended = s.text.Len() == 0; s.ended {
		return n, io.EOF
	}
	return n, nil
}

// emptyBlocks is a zip archive whose one file has many deflate blocks and no text.
func emptyBlocks() string {
	blocks := strings.Repeat("\x00\x00\x00\xff\xff", 1<<19) + "\x01\x00\x00\xff\xff"
	var b strings.Builder
	w := zip.NewWriter(&b)
	member, _ := w.CreateRaw(&zip.FileHeader{Name: "a.txt", Method: zip.Deflate, CompressedSize64: uint64(len(blocks))})
	_, _ = io.WriteString(member, blocks)
	_ = w.Close()
	return b.String()
}

// In each of these files, much work is left once the last byte has been read.
func TestAFailingReaderStopsWorkThatNeedsNoInput(t *testing.T) {
	comments := pathList + strings.Repeat("# "+strings.Repeat("x", 61)+"\n", 1<<16)
	pictures := []archived{{"a.txt", pathList}}
	for i := range 1000 {
		pictures = append(pictures, archived{name: fmt.Sprint(i, ".png")})
	}
	element := boeing + "2 1 1 0\nPSE 9 1 900 0\n(2I9) (900I2)\n 1 901\n" + strings.Repeat(" 1 2", 450) + "\n"
	const many = 600_000
	for name, text := range map[string]string{
		"zip":                zipped(archived{"a.txt", comments}),
		"gzip twice":         gzipped(gzipped(comments)),
		"Zstandard":          zstdPacked(comments),
		"a file passed over": gzipped(gzipped(tarred(archived{"a.txt", pathList}, archived{"README", comments}))),
		"padding":            gzipped(gzipped(gzipped(pathList) + strings.Repeat("\x00", 4<<20))),
		"empty streams":      gzipped(gzipped(strings.Repeat(gzipped(""), 1<<17) + gzipped(pathList))),
		"empty blocks":       emptyBlocks(),
		"many names":         zipped(pictures...),
		"a line of JSON":     `{"links":[[1,2]],"a":[` + strings.Repeat("1,", many) + "1]}",
		"a line of XML":      "<graphml><graph>" + strings.Repeat("<a/>", many) + "</graph></graphml>",
		"a line of GML":      "graph [" + strings.Repeat(" a 1", many) + "]",
		"a string of GML":    `graph [ a "` + strings.Repeat(`b"`, many/10) + " ]",
		"a list":             "*Vertices 2\n*Edgeslist\n1" + strings.Repeat(" 2", many),
		"an element":         element,
	} {
		if _, err := graphio.Read(&stopping{text: strings.NewReader(text), err: errStop}, graphio.Options{}); !errors.Is(err, errStop) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAReaderMayCloseItselfAtItsEnd(t *testing.T) {
	archive := zipped(archived{"a.txt", pathList + strings.Repeat("#"+strings.Repeat("x", 62)+"\n", 1<<16)})
	f, err := graphio.Read(&stopping{text: strings.NewReader(archive), err: fs.ErrClosed}, graphio.Options{})
	if err != nil || show(f) != path3 {
		t.Errorf("got %v, %v", f, err)
	}
}

// randomRows are long enough to be decoded and numbered on goroutines of their own.
func randomRows() string {
	rng := rand.New(rand.NewPCG(1, 1))
	var text []byte
	for range 100_000 {
		text = fmt.Appendf(text, "u%d,u%d\n", rng.IntN(1e6), rng.IntN(1e6))
	}
	return string(text)
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(b []byte) (int, error) { return f(b) }

// libraryGoroutines counts those that are reading a graph or numbering labels.
func libraryGoroutines() (count int) {
	stacks := make([]byte, 1<<20)
	for stack := range strings.SplitSeq(string(stacks[:runtime.Stack(stacks, true)]), "\n\n") {
		frames, _, _ := strings.Cut(stack, "created by")
		if strings.Contains(frames, "/graphio.") || strings.Contains(frames, "/graphio/internal/labels.") {
			count++
		}
	}
	return count
}

// A bubble fails if a goroutine is left waiting in it, or if all are.
func TestNoGoroutineOutlivesRead(t *testing.T) {
	rows := randomRows()
	faulty := rows + "lone\n" + rows
	failing := iotest.ErrReader(errStop)
	blocking := readerFunc(func([]byte) (int, error) { select {} })
	panicking := readerFunc(func([]byte) (int, error) { panic(errStop) })
	packed, archive := gzipped(rows+rows), gzipped(tarred(archived{"a.txt", rows + rows}))
	for name, c := range map[string]struct {
		text string
		then io.Reader
		want error
	}{
		"a failure":                     {text: rows, then: failing, want: errStop},
		"a failure in gzip":             {text: packed[:len(packed)-99], then: failing, want: errStop},
		"a failure in an archive":       {text: archive[:len(archive)*3/4], then: failing, want: errStop},
		"a panic":                       {text: packed[:len(packed)-99], then: panicking, want: errStop},
		"a panic in an archive":         {text: archive[:len(archive)*3/4], then: panicking, want: errStop},
		"a fault, and then silence":     {text: gzipped(faulty[:len(rows)+300_000]), then: blocking, want: graphio.ErrMalformed},
		"a fault in Zstandard":          {text: zstdPacked(faulty), then: failing, want: graphio.ErrMalformed},
		"a fault in a zip":              {text: zipped(archived{"a.txt", faulty}), then: strings.NewReader(""), want: graphio.ErrMalformed},
		"a fault in a file passed over": {text: gzipped(tarred(archived{"a.types", faulty}, archived{"a.edges", rows})), then: strings.NewReader("")},
	} {
		synctest.Test(t, func(t *testing.T) {
			var err error
			func() {
				defer func() {
					if cause, ok := recover().(error); ok {
						err = cause
					}
				}()
				_, err = graphio.Read(io.MultiReader(strings.NewReader(c.text), c.then), graphio.Options{})
			}()
			if left := libraryGoroutines(); !errors.Is(err, c.want) || left > 0 {
				t.Errorf("%s: got %v, leaving %d goroutines", name, err, left)
			}
		})
	}
}
