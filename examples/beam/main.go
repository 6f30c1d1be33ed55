// Beam computes the Q-matrix of sharded edge lists with Apache Beam. The matrix's last row
// gives the sizes of the graph's components.
//
//	go run . -input 'edges/*.txt' -output q.mtx
//
// That runs in this process on Prism, whose job server listens on all interfaces while it
// does. Beam's usual flags choose another runner:
//
//	go run . -input ... -output ... -runner flink -endpoint HOST:8099
//
// The paths may be local, gs:// or s3://. Every worker must see them, which Flink's and Spark's
// Docker workers do not for local ones.
//
// It is a module of its own, so that the library's users inherit none of Beam.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/s3" // beamx registers only gs:// and local paths
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"
)

var (
	input   = flag.String("input", "", "a `glob` of edge lists, which share their labels")
	output  = flag.String("output", "", "the `file` for the Q-matrix")
	forests = flag.Int("forests", 64, "how many forests the first round reduces; each later round has an eighth")
)

func main() {
	flag.Parse()
	beam.Init()
	if *input == "" || *output == "" || *forests < 1 || flag.NArg() > 0 {
		fmt.Fprintln(os.Stderr, "usage: beam -input 'GLOB' -output FILE [-forests N] [Beam's flags]")
		os.Exit(2)
	}
	if err := beamx.Run(context.Background(), pipeline(*input, *output, *forests)); err != nil {
		fmt.Fprintln(os.Stderr, "beam:", err)
		os.Exit(1)
	}
}
