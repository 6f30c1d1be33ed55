package reconstruct_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/reconstruct"
)

func ExampleLayered() {
	hidden := gen.Grid(3, 100)
	r, err := reconstruct.Layered(context.Background(), 300, reconstruct.GraphOracle(hidden), reconstruct.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Graph.Equal(hidden), "after", r.Queries, "of", 300*299/2, "pairs")
	// Output: true after 1482 of 44850 pairs
}

func ExampleAdaptive() {
	hidden := gen.Tree(1000, 3)
	r, err := reconstruct.Adaptive(context.Background(), 1000, reconstruct.GraphOracle(hidden), reconstruct.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Graph.Equal(hidden), r.Queries < 15*1000)
	// Output: true true
}

// This maps a ring of twelve routers through a service that counts hops.
func ExampleOracleFunc() {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var u, v int
		if _, err := fmt.Sscanf(r.URL.Path, "/hops/%d/%d", &u, &v); err != nil {
			http.NotFound(w, r)
			return
		}
		fmt.Fprint(w, min((u-v+12)%12, (v-u+12)%12))
	}))
	defer server.Close()

	probe := reconstruct.OracleFunc(func(ctx context.Context, u, v graph.Vertex) (hops int, err error) {
		req, err := http.NewRequestWithContext(ctx, http.MethodGet, fmt.Sprintf("%s/hops/%d/%d", server.URL, u, v), nil)
		if err != nil {
			return 0, err
		}
		resp, err := server.Client().Do(req)
		if err != nil {
			return 0, err
		}
		defer resp.Body.Close()
		if resp.StatusCode != http.StatusOK {
			return 0, errors.New(resp.Status)
		}
		_, err = fmt.Fscan(resp.Body, &hops)
		return hops, err
	})
	r, err := reconstruct.Adaptive(context.Background(), 12, probe, reconstruct.Options{Concurrency: 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Graph, r.Graph.Neighbors(0))
	// Output: graph(n=12, m=12) [1 11]
}

func ExampleOpenJournal() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	// With a quota of 600 queries a day, each run goes on from the last.
	oracle := reconstruct.GraphOracle(gen.Grid(3, 100))
	for day := 1; day <= 3; day++ {
		journal, err := reconstruct.OpenJournal(filepath.Join(dir, "probes"), 300, oracle)
		if err != nil {
			log.Fatal(err)
		}
		r, err := reconstruct.Layered(context.Background(), 300, journal, reconstruct.Options{MaxQueries: 600})
		fmt.Println("day", day, "paid for", r.Queries, "unfinished:", errors.Is(err, reconstruct.ErrMaxQueries))
		if err := journal.Close(); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// day 1 paid for 600 unfinished: true
	// day 2 paid for 600 unfinished: true
	// day 3 paid for 282 unfinished: false
}

func ExampleVerify() {
	// The map shows a road from 0 to 9; in truth its ends have been joined.
	truth := reconstruct.GraphOracle(gen.Cycle(10))
	v, err := reconstruct.Verify(context.Background(), gen.Path(10), truth, reconstruct.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v after %d queries\n", *v.Difference, v.Queries)
	// Output: {U:0 V:9 Believed:9 Found:1} after 10 queries
}

func ExampleGraphOracle() {
	o := reconstruct.GraphOracle(gen.Union(gen.Cycle(10), gen.Path(1)))
	fmt.Println(o.Distance(context.Background(), 0, 7))
	fmt.Println(o.Distance(context.Background(), 0, 10))
	// Output:
	// 3 <nil>
	// -1 <nil>
}
