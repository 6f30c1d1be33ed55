package main

import (
	_ "embed"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/ordering"
)

//go:embed peers/cold.py
var coldSource string

// coldProcesses is how many fresh processes a cold time is the median of.
const coldProcesses = 3

var coldCalls = map[string]func(*graph.Graph){
	"RCM":        func(g *graph.Graph) { ordering.RCM(g) },
	"Components": func(g *graph.Graph) { ordering.Components(g) },
}

// coldRaces times RCM and the components as the first call of a process, for both libraries.
func (b *bench) coldRaces(offsets, columns []int32) (rcm, components race) {
	file := filepath.Join(b.dir, "arrays")
	numbers := slices.Concat([]int32{int32(len(offsets) - 1)}, offsets, columns)
	check(os.WriteFile(file, must(binary.Append(nil, binary.LittleEndian, numbers)), 0o600))

	scipy := func(call string) time.Duration {
		return medianOfProcesses(func() string { return runPython(coldSource, call, file) })
	}
	ours := func(call string) time.Duration {
		return medianOfProcesses(func() string { return inChild("cold", call+" "+file) })
	}
	rcm = race{scipy: scipy("rcm"), ours: ours("RCM")}
	components = race{scipy: min(scipy("undirected"), scipy("strong")), ours: ours("Components")}
	return rcm, components
}

// medianOfProcesses returns the median of the times that a process prints, in seconds.
func medianOfProcesses(process func() string) time.Duration {
	times := make([]time.Duration, coldProcesses)
	for i := range times {
		times[i] = seconds(process())
	}
	slices.Sort(times)
	return times[len(times)/2]
}

func coldChild(request string) {
	name, file, _ := strings.Cut(request, " ")
	call := coldCalls[name]
	offsets, columns := loadArrays(file)
	debug.FreeOSMemory() // so that the call cannot reuse the pages that loading has touched

	start := time.Now()
	call(must(graph.FromCSR(offsets, columns)))
	took := time.Since(start)
	fmt.Printf("%.9f\n", took.Seconds())
}

// loadArrays reads what coldRaces writes: n, the offsets and the columns, all as little-endian int32.
func loadArrays(file string) (offsets, columns []int32) {
	data := must(os.ReadFile(file))
	numbers := make([]int32, len(data)/4)
	must(binary.Decode(data, binary.LittleEndian, numbers))
	n, arrays := numbers[0], numbers[1:]
	return arrays[:n+1], arrays[n+1:]
}
