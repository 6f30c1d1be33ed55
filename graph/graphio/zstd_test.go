package graphio_test

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/graphtest"
)

var zstdEncoder, _ = zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedFastest))

func zstdPacked(text string) string { return string(zstdEncoder.EncodeAll([]byte(text), nil)) }

// pathFrame stores pathList in a frame without a checksum, whose window has 2^windowLog bytes.
func pathFrame(windowLog byte) string {
	block := len(pathList)<<3 | 1
	return "\x28\xb5\x2f\xfd\x00" + string([]byte{(windowLog - 10) << 3, byte(block), byte(block >> 8), 0}) + pathList
}

func TestZstandardWindowsAreLimited(t *testing.T) {
	const skippable = "\x50\x2a\x4d\x18\x01\x00\x00\x00x"
	const hugeSegment = "\x28\xb5\x2f\xfd\xa0\x00\x00\x00\x40\x01\x00\x00" // 2³⁰ bytes, it says
	for name, c := range map[string]struct {
		stream   string
		maxBytes int64
		refusal  string
	}{
		"a small one":          {stream: pathFrame(23), maxBytes: 100},
		"within MaxBytes":      {stream: pathFrame(24), maxBytes: 1 << 24},
		"after a skipped part": {stream: skippable + pathFrame(24)},
		"above MaxBytes":       {stream: pathFrame(25), maxBytes: 1 << 24, refusal: "window of 33554432 bytes; set MaxBytes"},
		"above the default":    {stream: pathFrame(28), refusal: "set MaxBytes"},
		"of a single segment":  {stream: hugeSegment, refusal: "set MaxBytes"},
		"in a later frame":     {stream: pathFrame(10) + pathFrame(30), refusal: "set MaxBytes"},
		"in a later segment":   {stream: pathFrame(10) + hugeSegment, refusal: "set MaxBytes"},
		"inside another":       {stream: zstdPacked(pathFrame(26)), refusal: "around it"},
		"around too much text": {stream: zstdPacked(strings.Repeat(pathList, 1<<14)), maxBytes: 1 << 16, refusal: "raise MaxBytes"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		f, err := graphio.Read(strings.NewReader(c.stream), graphio.Options{MaxBytes: c.maxBytes})
		runtime.ReadMemStats(&after)
		switch used := after.TotalAlloc - before.TotalAlloc; {
		case c.refusal == "":
			if err != nil || show(f) != path3 {
				t.Errorf("%s: got %v, %v", name, f, err)
			}
		case !errors.Is(err, graphio.ErrLimit) || !strings.Contains(err.Error(), c.refusal) || used > 8<<20:
			t.Errorf("%s: got %v after allocating %d bytes", name, err, used)
		}
	}
}

func TestZstandardThatIsCutShort(t *testing.T) {
	for _, stream := range []string{zstdPacked(strings.Repeat(pathList, 50)), pathFrame(10)} {
		for end := 4; end < len(stream); end++ {
			if _, err := graphio.Read(strings.NewReader(stream[:end]), graphio.Options{}); !errors.Is(err, graphio.ErrMalformed) {
				t.Errorf("%d of %d bytes: got %v", end, len(stream), err)
			}
		}
	}
}

func TestZstandardByName(t *testing.T) {
	name := filepath.Join(t.TempDir(), "path.net.zst")
	g := graphtest.Must(graph.FromEdges(3, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}}))
	if err := graphio.WriteFile(name, g, graphio.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	written, _ := os.ReadFile(name)
	f, err := graphio.ReadFile(name, graphio.Options{})
	if err != nil || show(f) != path3 || f.Format != graphio.Pajek || string(written[:4]) != "\x28\xb5\x2f\xfd" {
		t.Errorf("got %v, %v from %q", f, err, written)
	}
}
