package dissect

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/amd"
	"github.com/strata/strata/internal/scratch"
)

// A copier makes a graph of a part, which is only a list of the kernel's vertices. So parts that wait
// take no memory of their own.
type copier struct {
	original []graph.Vertex // of each vertex of the latest copy: the part, and then its halo
	number   []graph.Vertex // its inverse while a copy is being made, and otherwise unnumbered
	next     []int64
}

const (
	unnumbered = -1

	// unitMass is that of a vertex, fine enough for a share of the halo's to be a whole number.
	unitMass = 16
)

// begin numbers a part, and returns how many entries its rows have.
func (c *copier) begin(k *kernel, part []graph.Vertex) (entries int) {
	if c.number == nil {
		c.number = slices.Repeat([]graph.Vertex{unnumbered}, k.Len())
	}
	for i, v := range part {
		c.number[v] = graph.Vertex(i)
		entries += k.Degree(v)
	}
	c.original = append(c.original[:0], part...)
	return entries
}

// numberOf returns the number of u, which joins the halo if it has none yet.
func (c *copier) numberOf(u graph.Vertex) graph.Vertex {
	i := c.number[u]
	if i == unnumbered {
		i = graph.Vertex(len(c.original))
		c.number[u] = i
		c.original = append(c.original, u)
	}
	return i
}

func (c *copier) end() {
	for _, v := range c.original {
		c.number[v] = unnumbered
	}
}

// copyInside makes l the part without its halo, and returns the halo's size. The vertices that touch
// the halo share an extra mass, which is haloMass times the part's own.
func (c *copier) copyInside(l *level, k *kernel, part []graph.Vertex) (halo int64) {
	n := len(part)
	columns := scratch.Resize(l.Columns, c.begin(k, part))[:0]
	defer c.end()
	l.Offsets = append(scratch.Resize(l.Offsets, n+1)[:0], 0)
	l.sizes = scratch.Resize(l.sizes, n)
	l.masses = scratch.Resize(l.masses, n)
	l.total = load{}
	contacts := l.masses // by vertex, the size of its neighbours in the halo
	var allContacts int64
	for i, v := range part {
		contacts[i] = 0
		for _, u := range k.Neighbors(v) {
			if j := c.numberOf(u); int(j) < n {
				columns = append(columns, j)
			} else {
				contacts[i] += int64(k.sizes[u])
			}
		}
		allContacts += contacts[i]
		l.Offsets = append(l.Offsets, int64(len(columns)))
		l.sizes[i] = k.sizes[v]
		l.total.size += int64(k.sizes[v])
	}
	l.Columns = columns
	l.Weights = scratch.Resize(l.Weights, len(columns))
	for i := range l.Weights {
		l.Weights[i] = 1
	}

	massOfContact := haloMass * unitMass * float64(l.total.size) / float64(max(allContacts, 1))
	for i, size := range l.sizes {
		l.masses[i] = unitMass*int64(size) + int64(massOfContact*float64(contacts[i]))
		l.total.mass += l.masses[i]
	}
	for _, u := range c.original[n:] {
		halo += int64(k.sizes[u])
	}
	return halo
}

// copyWithHalo makes h the part and its halo.
func (c *copier) copyWithHalo(h *amd.Part, k *kernel, part []graph.Vertex) {
	columns := scratch.Resize(h.Columns, c.begin(k, part))[:0]
	defer c.end()
	h.Free = len(part)
	h.Offsets = append(scratch.Resize(h.Offsets, len(part)+1)[:0], 0)
	for _, v := range part {
		for _, u := range k.Neighbors(v) {
			columns = append(columns, c.numberOf(u))
		}
		h.Offsets = append(h.Offsets, int64(len(columns)))
	}
	h.Columns = columns
	h.Sizes = scratch.Resize(h.Sizes, len(c.original))
	for i, v := range c.original {
		h.Sizes[i] = k.sizes[v]
	}
	c.addHaloRows(h)
}

// addHaloRows mirrors the entries that lead to the halo, whose rows in the kernel may be far longer.
func (c *copier) addHaloRows(h *amd.Part) {
	free, entries := graph.Vertex(h.Free), len(h.Columns)
	c.next = scratch.Resize(c.next, len(h.Sizes)-h.Free)
	clear(c.next)
	for _, u := range h.Columns {
		if u >= free {
			c.next[u-free]++
		}
	}
	mirrored := int(adjacency.Starts(c.next))
	h.Columns = slices.Grow(h.Columns, mirrored)[:entries+mirrored]
	haloRows := h.Columns[entries:]
	for v := range free {
		for _, u := range h.Neighbors(v) {
			if u >= free {
				haloRows[c.next[u-free]] = v
				c.next[u-free]++
			}
		}
	}
	for _, end := range c.next {
		h.Offsets = append(h.Offsets, int64(entries)+end)
	}
}
