package main

import (
	"context"
	"fmt"
	"hash/crc32"
	"reflect"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/fileio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/textio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/qmatrix"
)

// A link is a qmatrix.Link under a name that Beam can register.
type link qmatrix.Link[string]

// fanIn is how many forests a round merges into one.
const fanIn = 8

// Beam finds the code and types that workers need through a registry.
func init() {
	beam.RegisterType(reflect.TypeFor[link]())
	register.Function3x1(readShard)
	register.Function3x0(countDegree)
	register.DoFn3x0[string, func(*link) bool, func(int, link)](&joinDegrees{})
	register.Function3x1(reduceForest)
	register.Function2x2(finish)
	register.Emitter2[string, string]()
	register.Emitter2[string, link]()
	register.Emitter2[int, link]()
	register.Iter1[string]()
	register.Iter1[link]()
}

func pipeline(input, output string, forests int) *beam.Pipeline {
	p, s := beam.NewPipelineWithRoot()
	matches := fileio.MatchFiles(s, input, fileio.MatchEmptyDisallow())
	// One worker finds all the files. Without a shuffle here, a runner that fuses stages
	// would have it parse them all too.
	shards := fileio.ReadMatches(s, beam.Reshuffle(s, matches), fileio.ReadUncompressed())
	neighbors := beam.GroupByKey(s, beam.ParDo(s, readShard, shards))
	halves := beam.GroupByKey(s, beam.ParDo(s, countDegree, neighbors))
	links := beam.ParDo(s, &joinDegrees{Forests: forests}, halves)
	for ; forests > 1; forests = (forests + fanIn - 1) / fanIn {
		round := s.Scope(fmt.Sprintf("Reduce%d", forests))
		links = beam.ParDo(round, reduceForest, beam.GroupByKey(round, links))
	}
	// As a side input, even no links at all reach the last round.
	allLinks := beam.SideInput{Input: beam.DropKey(s, links)}
	textio.Write(s, output, beam.ParDo(s, finish, beam.Impulse(s), allLinks))
	return p
}

// readShard emits each vertex with each of its neighbours, or with itself if it has none here.
func readShard(ctx context.Context, shard fileio.ReadableFile, emit func(string, string)) error {
	r, err := shard.Open(ctx)
	if err != nil {
		return err
	}
	defer r.Close()
	f, err := graphio.Read(r, graphio.Options{Format: graphio.EdgeList})
	if err != nil {
		return fmt.Errorf("%s: %w", shard.Metadata.Path, err)
	}
	for v := range f.Graph.Vertices() {
		label := f.Label(v)
		if f.Graph.Degree(v) == 0 {
			emit(label, label)
		}
		for _, u := range f.Graph.Neighbors(v) {
			emit(label, f.Label(u))
		}
	}
	return nil
}

// countDegree drops v's loops and the repeats among shards, and sends its degree to itself and
// to its neighbours with later labels.
func countDegree(v string, next func(*string) bool, emit func(string, link)) {
	closed := map[string]bool{v: true} // v with its neighbours
	for u := ""; next(&u); {
		closed[u] = true
	}
	for u := range closed {
		if u >= v {
			emit(u, link{U: v, V: u, DegreeU: len(closed) - 1})
		}
	}
}

// joinDegrees completes the links that end at a vertex, and deals them to a forest.
type joinDegrees struct{ Forests int }

func (j *joinDegrees) ProcessElement(v string, next func(*link) bool, emit func(int, link)) {
	var links []link
	degree := 0
	for l := (link{}); next(&l); {
		links = append(links, l)
		if l.U == v {
			degree = l.DegreeU
		}
	}
	forest := int(uint64(crc32.ChecksumIEEE([]byte(v))) % uint64(j.Forests))
	for _, l := range links {
		l.DegreeV = degree
		emit(forest, l)
	}
}

func gather(next func(*link) bool) (*qmatrix.Forest[string], error) {
	forest := new(qmatrix.Forest[string])
	for l := (link{}); next(&l); {
		if err := forest.Add(qmatrix.Link[string](l)); err != nil {
			return nil, err
		}
	}
	return forest, nil
}

// reduceForest passes on to the next round at most one link for each vertex.
func reduceForest(number int, next func(*link) bool, emit func(int, link)) error {
	forest, err := gather(next)
	if err != nil {
		return err
	}
	for _, l := range forest.Links() {
		emit(number/fanIn, link(l))
	}
	return nil
}

// finish is the last round, which holds every vertex on one worker.
func finish(_ []byte, next func(*link) bool) (string, error) {
	forest, err := gather(next)
	if err != nil {
		return "", err
	}
	q, err := forest.Matrix()
	if err != nil {
		return "", err
	}
	text, err := q.MarshalText()
	return strings.TrimSuffix(string(text), "\n"), err
}
