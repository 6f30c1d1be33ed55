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
func (w *worker) orderGreedily(k *kernel, part []graph.Vertex, rule amd.Rule, below int64) amd.Cost {
	w.copyWithHalo(&w.haloed, k, part)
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
func (w *worker) divide(k *kernel, part []graph.Vertex, rng *rand.Rand, tries int) division {
	l := w.bisector.level(0)
	halo := w.copyInside(l, k, part)
	w.work.Spend(len(l.Columns))
	s := w.bisector.bisect(w.work, rng, tries)
	if s == nil {
		return division{}
	}
	size := s.balance[between].size
	d := division{size: len(s.vertices), fill: size*(size-1)/2 + size*halo}

	w.queue = scratch.Resize(w.queue, len(part))[:0]
	for root := range graph.Vertex(len(part)) {
		if s.sides[root] != between {
			start := len(w.queue)
			w.walk(l, s.sides, root)
			d.pieces = append(d.pieces, part[start:len(w.queue)])
		}
	}
	w.arrange(part, append(w.queue, s.vertices...))
	return d
}

// renumber puts a connected part in breadth-first order from a random vertex, so that ties fall anew.
func (w *worker) renumber(k *kernel, part []graph.Vertex, rng *rand.Rand) {
	l, s := w.bisector.level(0), &w.bisector.spare
	w.copyInside(l, k, part)
	root := rng.Int32N(int32(len(part)))
	s.startAt(l, root)
	w.queue = w.queue[:0]
	w.walk(l, s.sides, root)
	w.arrange(part, w.queue)
}

// walk appends to the queue, breadth first, what can be reached from root without passing between the
// sides. It closes each of those vertices by putting it between too.
func (w *worker) walk(l *level, sides []side, root graph.Vertex) {
	queue := append(w.queue, root)
	sides[root] = between
	for head := len(w.queue); head < len(queue); head++ {
		for _, u := range l.Neighbors(queue[head]) {
			if sides[u] != between {
				sides[u] = between
				queue = append(queue, u)
			}
		}
		w.work.Spend(1 + l.Degree(queue[head]))
	}
	w.queue = queue
}

// arrange puts a part in an order of its latest copy.
func (w *worker) arrange(part, order []graph.Vertex) {
	for i, v := range order {
		part[i] = w.original[v]
	}
}
