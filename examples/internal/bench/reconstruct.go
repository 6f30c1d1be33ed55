package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/reconstruct"
)

type reconstruction func(context.Context, int, reconstruct.Oracle, reconstruct.Options) (reconstruct.Result, error)

// onGrid reconstructs a square grid through an oracle that takes constant time and the given delay.
func onGrid(run reconstruction, side graph.Vertex, delay time.Duration, concurrency int) int64 {
	oracle := reconstruct.OracleFunc(func(_ context.Context, u, v graph.Vertex) (int, error) {
		time.Sleep(delay)
		rows, columns := u/side-v/side, u%side-v%side
		return int(max(rows, -rows) + max(columns, -columns)), nil
	})
	r := must(run(context.Background(), int(side*side), oracle, reconstruct.Options{Concurrency: concurrency}))
	if !r.Graph.Equal(gen.Grid(int(side), int(side))) {
		log.Panic("the grid was not reconstructed")
	}
	return r.Queries
}

func (b *bench) reconstruct() {
	say("Reconstruction finds the edges of an unknown graph by asking an oracle, such as a network probe, for the",
		"distances between pairs of vertices. `Layered` is the paper's method, and `Adaptive` needs fewer queries.",
		"Here the graph is a 20 × 20 grid, and the oracle sleeps for 1 ms on each query. The table gives the time",
		"with one query in flight and with 16, and the ratio of the two. [The papers' experiments](experiments.md)",
		"count the queries on other graphs.")
	t := table.New("method", "1 in flight", "16 in flight", "speed-up")
	row := func(name string, run reconstruction) (queries int64) {
		one := once(func() { queries = onGrid(run, 20, time.Millisecond, 1) })
		many := once(func() { onGrid(run, 20, time.Millisecond, 16) })
		t.Add(name, table.Time(one), table.Time(many), ratio(one, many))
		return queries
	}
	layered := row("Layered", reconstruct.Layered)
	adaptive := row("Adaptive", reconstruct.Adaptive)
	t.Print(os.Stdout)
	counts := fmt.Sprintf("%s queries, where the paper's method asks %s", table.Int(adaptive), table.Int(layered))
	say("With one query in flight, `Adaptive` asks " + counts + ".")
	headline("mapping a 20 × 20 grid from distances", "%s", counts)
	say(inChild("grid", ""))

	say("The next table gives the queries and the time that it takes to rebuild a binary tree with `Adaptive`, and to",
		"check a known one with `Verify`. The times include the searches by which `GraphOracle` answers the queries.")
	t = table.New("vertices", "Adaptive: queries", "time", "Verify: queries", "time")
	for _, n := range []int{2000, 4000, 8000} {
		t.Add(onTree(n)...)
	}
	t.Print(os.Stdout)
}

// onTree returns the table's row for a binary tree of n vertices.
func onTree(n int) []string {
	ctx := context.Background()
	tree := gen.Tree(n, 2)
	var opts reconstruct.Options
	var r reconstruct.Result
	var v reconstruct.Verdict
	rebuilding := once(func() { r = must(reconstruct.Adaptive(ctx, n, reconstruct.GraphOracle(tree), opts)) })
	verifying := once(func() { v = must(reconstruct.Verify(ctx, tree, reconstruct.GraphOracle(tree), opts)) })
	if !r.Graph.Equal(tree) || v.Difference != nil {
		log.Panic("the tree was not recognised")
	}
	return []string{
		table.Int(n),
		table.Int(r.Queries), table.Time(rebuilding),
		table.Int(v.Queries), table.Time(verifying),
	}
}

func gridChild(string) {
	var queries int64
	took, most := peak(func() { queries = onGrid(reconstruct.Adaptive, 317, 0, 1) })
	fmt.Printf("With an oracle that answers at once, `Adaptive` finds a grid of 100,489 vertices with %s queries.\n"+
		"That takes %s and %s of memory.\n",
		table.Int(queries), table.Time(took), megabytes(most))
}
