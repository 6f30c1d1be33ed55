package memory

import (
	"errors"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/strata/strata/graph/graphio"
)

func TestAvailable(t *testing.T) {
	const meminfo = "MemTotal: 4000 kB\nMemAvailable:    1000 kB\n"
	for want, files := range map[Bytes]map[string]string{
		1024000: {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"},
		400: {
			"proc/self/cgroup":             "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max": "900\n",
			"sys/fs/cgroup/a/memory.max":   "500\n",
			"sys/fs/cgroup/a/memory.stat":  "anon 100\nfile 300\n",
		},
		700: {"proc/self/cgroup": "4:memory:/hidden\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "700\n"},
		976: {
			"proc/self/limits": "Max data size    unlimited  unlimited  bytes\nMax address space  2000   unlimited  bytes\n",
			"proc/self/status": "VmSize:\t 1 kB\n",
		},
	} {
		root := fstest.MapFS{"proc/meminfo": {Data: []byte(meminfo)}}
		for name, content := range files {
			root[name] = &fstest.MapFile{Data: []byte(content)}
		}
		if got := available(root); got != want {
			t.Errorf("%v: got %d, want %d", files, got, want)
		}
	}
	if got := available(fstest.MapFS{}); got < 2e9 || got > assumed {
		t.Errorf("without figures, got %v", got)
	}
}

func TestBytesAsAFlag(t *testing.T) {
	for s, want := range map[string]Bytes{"1.5g": 15e8, "500 MB": 5e8, "12": 12, "0": 0, "lots": 0, "nan": 0, "1e9T": 0} {
		var b Bytes
		if err := b.Set(s); b != want || (err == nil) != (want > 0) {
			t.Errorf("%s: got %v, %v", s, b, err)
		}
	}
}

func TestRefusalsComeBeforeTheMemoryIsTaken(t *testing.T) {
	budget := Budget{Cost: Cost{Vertex: 100, Edge: 1000}, Total: 1e4}
	for _, c := range []struct {
		text string
		opts graphio.Options
		want string
	}{
		{text: "*Vertices 200000000\n", want: "the limit of 100, the most that fit in the 10.0 KB of memory"},
		{text: "*Vertices 200000000\n", opts: graphio.Options{MaxVertices: 3e8}, want: "of memory"},
		{text: "*Vertices 60\n", opts: graphio.Options{MaxVertices: 50}, want: "raise MaxVertices"},
		{text: strings.Repeat("1 2\n", 500), want: "more entries than the limit of 416, the most"},
		{text: "*Vertices 90\n*Edges\n1 2\n2 3\n", want: "90 vertices and 2 edges need about 11.0 KB"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := budget.Read(strings.NewReader(c.text), c.opts)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, graphio.ErrLimit) || !strings.Contains(err.Error(), c.want) || used > 1e7 {
			t.Errorf("%.30q: got %v after allocating %d bytes, want %q", c.text, err, used, c.want)
		}
	}
	const banner = "%%MatrixMarket matrix coordinate pattern general\n"
	if _, err := budget.ReadMatrix(strings.NewReader(banner + "101 101 0\n")); !errors.Is(err, graphio.ErrLimit) {
		t.Errorf("a large matrix gave %v", err)
	}
	if m, err := budget.ReadMatrix(strings.NewReader(banner + "100 100 0\n")); err != nil || m.Rows != 100 {
		t.Errorf("a matrix that just fits gave %v", err)
	}
}

func TestHoldsTwice(t *testing.T) {
	file, err := graphio.Read(strings.NewReader("a b 1\nb c -1\n"), graphio.Options{Signed: true})
	if err != nil {
		t.Fatal(err)
	}
	cost := Cost{Vertex: 10, Edge: 100} // 230 for three vertices and two edges
	for total, want := range map[Bytes]bool{459: false, 460: true} {
		if got := (Budget{Cost: cost, Total: total}).HoldsTwice(file); got != want {
			t.Errorf("%v: got %v", total, got)
		}
	}
}
