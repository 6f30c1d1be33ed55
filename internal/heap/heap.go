// Package heap is a typed priority queue. Unlike container/heap, it does not
// allocate for each item.
package heap

// Of holds items and gives up the least first.
type Of[T any] struct {
	Less  func(a, b T) bool
	items []T
}

// Len returns the number of items.
func (h *Of[T]) Len() int { return len(h.items) }

// Peek returns the least item, which must exist.
func (h *Of[T]) Peek() T { return h.items[0] }

// Push adds x.
func (h *Of[T]) Push(x T) {
	h.items = append(h.items, x)
	h.raise(len(h.items)-1, x)
}

// Pop removes and returns the least item, which must exist.
func (h *Of[T]) Pop() T {
	least := h.items[0]
	last := len(h.items) - 1
	// The hole at the top sinks to a leaf, and the last item rises from there.
	i := 0
	for child := 1; child < last; child = 2*i + 1 {
		if h.Less(h.items[child+1], h.items[child]) {
			child++
		}
		h.items[i] = h.items[child]
		i = child
	}
	if i < last {
		h.raise(i, h.items[last])
	}
	h.items = h.items[:last]
	return least
}

// raise puts x at index i or above it.
func (h *Of[T]) raise(i int, x T) {
	for ; i > 0 && h.Less(x, h.items[(i-1)/2]); i = (i - 1) / 2 {
		h.items[i] = h.items[(i-1)/2]
	}
	h.items[i] = x
}
