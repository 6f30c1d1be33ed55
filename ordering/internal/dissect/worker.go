package dissect

import (
	"math"
	"math/rand/v2"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/amd"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/scratch"
)

// unfinished is the fill of a part that has got no order. It is above every other.
const unfinished = math.MaxInt64

// A worker takes one step on one part at a time. It keeps nothing but memory between steps, so that
// results do not depend on which worker takes which.
type worker struct {
	work *budget.Budget // of the current step
	copier
	bisector bisector
	haloed   amd.Part
	greedy   amd.Workspace
	queue    []graph.Vertex
}

// orderGreedily returns the cost of a part's greedy order, and puts the part in that order if its fill
// is below the given one.
func (w *worker) orderGreedily(part []graph.Vertex, rule amd.Rule, below int64) amd.Cost {
	w.copyWithHalo(&w.haloed, part)
	w.work.Spend(len(w.haloed.Columns))
	cost, ok := w.greedy.Eliminate(w.work, &w.haloed, rule)
	if !ok {
		return amd.Cost{Fill: unfinished}
	}
	if cost.Fill < below {
		w.arrange(part, w.greedy.Order())
	}
	return cost
}

// A division is a part whose separator has been moved to its end.
type division struct {
	pieces [][]graph.Vertex // the components of the rest, as views of the part; nil if there is no separator
	size   int              // the separator's vertices
	fill   int64            // of its columns, if it and the halo become one clique
}

// divide finds a separator of a connected part. It leaves each piece in breadth-first order.
func (w *worker) divide(part []graph.Vertex, rng *rand.Rand, haloShare float64, tries int) division {
	l := w.bisector.level(0)
	halo := w.copyInside(l, part, haloShare)
	w.work.Spend(len(l.Columns))
	s := w.bisector.bisect(w.work, rng, tries)
	if s == nil {
		return division{}
	}
	d := division{size: len(s.vertices), fill: s.size*(s.size-1)/2 + s.size*halo}

	// The walk closes each vertex that it reaches by calling it between.
	queue := scratch.Resize(w.queue, len(part))[:0]
	for root := range graph.Vertex(len(part)) {
		if s.sides[root] == between {
			continue
		}
		start := len(queue)
		queue = append(queue, root)
		s.sides[root] = between
		for head := start; head < len(queue); head++ {
			for _, u := range l.Neighbors(queue[head]) {
				if s.sides[u] != between {
					s.sides[u] = between
					queue = append(queue, u)
				}
			}
		}
		d.pieces = append(d.pieces, part[start:len(queue)])
	}
	w.queue = append(queue, s.vertices...)
	w.arrange(part, w.queue)
	return d
}

// arrange puts a part in an order of its latest copy.
func (w *worker) arrange(part, order []graph.Vertex) {
	for i, v := range order {
		part[i] = w.original[v]
	}
}

// scatter puts a connected part in breadth-first order from a random vertex.
func (w *worker) scatter(part []graph.Vertex, rng *rand.Rand) {
	l := w.bisector.level(0)
	w.copyInside(l, part, 0)
	s := &w.bisector.best
	root := rng.Int32N(int32(len(part)))
	s.startAt(l, root)
	queue := append(w.queue[:0], root)
	for head := 0; head < len(queue); head++ {
		for _, u := range l.Neighbors(queue[head]) {
			if s.sides[u] != between {
				s.sides[u] = between
				queue = append(queue, u)
			}
		}
	}
	w.work.Spend(len(l.Columns))
	w.queue = queue
	w.arrange(part, queue)
}
