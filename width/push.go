package width

import (
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
)

// wordLanes is how many roots a pusher walks from at once, one bit each.
const wordLanes = 64

// A pusher walks from up to 64 roots together. A vertex carries a bit for each
// root, so one pass over its row serves all the roots that reach it at the same
// distance; the nearer the roots are to each other, the more of them that is. However
// far apart they lie, it reads no more rows than their separate walks would.
type pusher struct {
	cells    []cell
	frontier []graph.Vertex
	masks    []uint64       // beside frontier: the roots that have just arrived
	touched  []graph.Vertex // the next frontier
	visited  []graph.Vertex // the cells to clear afterwards
}

type cell struct{ seen, arriving uint64 }

func newPusher(n int) *pusher {
	// Each list has a spare slot for its branch-free append.
	return &pusher{
		cells:    make([]cell, n),
		frontier: make([]graph.Vertex, n+1),
		masks:    make([]uint64, n+1),
		touched:  make([]graph.Vertex, n+1),
		visited:  make([]graph.Vertex, n+1),
	}
}

// sweep stores the profile of each root. After an error, s is of no further use.
func (s *pusher) sweep(ctx context.Context, g *graph.Graph, roots []graph.Vertex, profiles []profile) error {
	var storage [wordLanes]tally
	tallies := storage[:len(roots)]
	startTallies(tallies)
	for lane, root := range roots {
		s.cells[root].seen = 1 << lane
		s.frontier[lane] = root
		s.masks[lane] = 1 << lane
		s.visited[lane] = root
	}
	size, visited := len(roots), len(roots)
	rows := rowsPerPoll(g)
	for r := int32(1); size > 0; r++ {
		touched := 0
		for lo := 0; lo < size; lo += rows {
			if err := ctx.Err(); err != nil {
				return err
			}
			touched = s.spread(g, lo, min(lo+rows, size), touched)
		}
		size = touched
		visited = s.settle(touched, visited)
		var layer [wordLanes]int32
		countBits(&layer, s.masks[:size])
		addLayer(tallies, r, layer[:])
	}
	for _, v := range s.visited[:visited] {
		s.cells[v].seen = 0
	}
	for lane, root := range roots {
		profiles[root] = tallies[lane].profile
	}
	return nil
}

// spread passes the bits of frontier[lo:hi] to the neighbours that have not seen
// them, lists those that had none arriving, and returns the new length of that list.
func (s *pusher) spread(g *graph.Graph, lo, hi, count int) int {
	offsets, columns, _ := g.CSR()
	cells, touched := s.cells, s.touched
	masks := s.masks[lo:hi]
	rows := adjacency.Pattern(g)
	for i, v := range s.frontier[lo:hi] {
		rows.PrefetchAfter(s.frontier[lo:hi], i)
		mask := masks[i]
		for _, u := range columns[offsets[v]:offsets[v+1]] {
			c := &cells[u]
			before := c.arriving
			after := before | mask&^c.seen
			c.arriving = after
			touched[count] = u
			count += isZero(before) - isZero(after)
		}
	}
	return count
}

// settle makes the touched vertices the frontier, and returns the new length of the
// list of visited ones.
func (s *pusher) settle(touched, visited int) int {
	s.frontier, s.touched = s.touched, s.frontier
	cells, list := s.cells, s.visited
	masks := s.masks[:touched]
	for i, u := range s.frontier[:touched] {
		c := cells[u]
		cells[u] = cell{seen: c.seen | c.arriving}
		masks[i] = c.arriving
		list[visited] = u
		visited += isZero(c.seen)
	}
	return visited
}

func isZero(x uint64) int {
	if x == 0 {
		return 1
	}
	return 0
}

// countBits adds to counts[i] the number of masks that have bit i set. It sums
// sixteen bits at a time in the nibbles of a word, and moves those to bytes and
// the bytes to counts just before they could overflow.
func countBits(counts *[wordLanes]int32, masks []uint64) {
	const nibbles, lowNibbles = 0x1111111111111111, 0x0f0f0f0f0f0f0f0f
	for len(masks) > 0 {
		var bytes [8]uint64
		for round := 0; round < 17 && len(masks) > 0; round++ {
			var a, b, c, d uint64
			k := min(len(masks), 15)
			for _, m := range masks[:k] {
				a += m & nibbles
				b += m >> 1 & nibbles
				c += m >> 2 & nibbles
				d += m >> 3 & nibbles
			}
			masks = masks[k:]
			for i, sum := range [4]uint64{a, b, c, d} {
				bytes[i] += sum & lowNibbles
				bytes[i+4] += sum >> 4 & lowNibbles
			}
		}
		for i, sum := range bytes {
			for lane := i; sum != 0; lane, sum = lane+8, sum>>8 {
				counts[lane%wordLanes] += int32(uint8(sum))
			}
		}
	}
}
