package dissect

import (
	"math"
	"slices"
	"sync"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/amd"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/etree"
)

// A subtree of the elimination tree is a part, whatever order it came from.
type subtree struct {
	mu   sync.Mutex
	part []graph.Vertex // in its best order so far, as a view of the search's
	fill int64
}

// improve is the timed part. It goes from large subtrees to small ones, in stages that share the time
// equally. So the first separators are chosen by the fill of whole orders, and then stay while the
// next are chosen.
func (s *search) improve() {
	left := budget.Left(s.ctx)
	if left == 0 {
		return
	}
	// Each worker should have the time to order the first stage's subtrees more than once.
	fixedPart := float64(cap(s.team)) * float64(budget.Elapsed(s.ctx))
	size := float64(s.kernel.sparse()) * min(float64(left)/fixedPart/firstStageTries, 1)
	for s.factor.Fill > int64(s.g.NumEdges()) && budget.Left(s.ctx) > 0 {
		stages := 1 + math.Floor(math.Log(max(size/smallestSubtree, 1))/math.Log(subtreeStep))
		subtrees := s.subtreesOf(max(int(size), smallestSubtree))
		if len(subtrees) > 0 {
			s.retry(subtrees, budget.Scale(budget.Left(s.ctx), 1/stages))
			s.measure()
		} else if stages == 1 {
			return
		}
		size /= subtreeStep
	}
}

// retry orders the subtrees afresh in turn, for about so long, and each keeps its best order.
func (s *search) retry(subtrees []*subtree, length time.Duration) {
	stage, stop := budget.Within(s.ctx, length)
	defer stop()
	s.seed++
	const endless = math.MaxInt // only the end of the stage stops the jobs
	s.team.each(stage, endless, endless, func(job int) {
		t := subtrees[job%len(subtrees)]
		rng := newRand(s.seed, job)
		t.mu.Lock()
		part := slices.Clone(t.part)
		t.mu.Unlock()

		d := s.newDissection(part)
		d.rule = amd.Rule(rng.IntN(amd.Rules))
		d.leafSize = timedLeafSize
		s.team.step(s.ctx, func(w *worker) { w.renumber(s.kernel, part, rng) })
		fill := d.order(part, rng).fill

		t.mu.Lock()
		defer t.mu.Unlock()
		if fill < t.fill {
			t.fill = fill
			copy(t.part, part)
		}
	})
}

// subtreesOf returns the largest subtrees that have at most so many of the kernel's vertices, apart
// from tiny ones. It brings each together in the order, which leaves the factor's entries as they are.
func (s *search) subtreesOf(size int) []*subtree {
	parents, fills := s.kernelTree()
	sizes := make([]int32, len(parents))
	for j, parent := range parents {
		sizes[j]++
		if parent != etree.None {
			sizes[parent] += sizes[j]
			fills[parent] += fills[j]
		}
	}

	// The subtrees are numbered from 1, and group 0 holds the columns above them.
	groups := make([]int32, len(parents))
	var roots []int
	for j, parent := range slices.Backward(parents) {
		switch {
		case parent != etree.None && groups[parent] != 0:
			groups[j] = groups[parent]
		case int(sizes[j]) <= size:
			roots = append(roots, j)
			groups[j] = int32(len(roots))
		}
	}
	columns := adjacency.GroupBy(groups, len(roots)+1)

	old := slices.Clone(s.order)
	rest := s.order
	place := func(group int) []graph.Vertex {
		members := columns.Part(group)
		part := rest[:len(members)]
		rest = rest[len(members):]
		for i, j := range members {
			part[i] = old[j]
		}
		return part
	}
	var subtrees []*subtree
	for i, root := range roots {
		if part := place(i + 1); len(part) >= minSubtree {
			subtrees = append(subtrees, &subtree{part: part, fill: fills[root]})
		}
	}
	place(0)
	return subtrees
}

// kernelTree returns the elimination tree of the kernel without its dense rows, and the entries of each
// vertex's columns, by position in the order. Twins are a chain in the original graph's tree.
func (s *search) kernelTree() (parents []int32, fills []int64) {
	order := s.order[:s.kernel.sparse()]
	owner := slices.Repeat([]int32{etree.None}, s.g.NumVertices()) // by column of the factor
	parents = make([]int32, len(order))
	fills = make([]int64, len(order))
	column := len(s.kernel.simplicial)
	for j, v := range order {
		for range s.kernel.sizes[v] {
			owner[column] = int32(j)
			fills[j] += int64(s.factor.counts[column])
			parents[j] = s.factor.parents[column]
			column++
		}
	}
	for j, column := range parents {
		if column != etree.None {
			parents[j] = owner[column]
		}
	}
	return parents, fills
}
