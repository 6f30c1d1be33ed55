package heap_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/strata/strata/internal/heap"
)

func less(a, b int) bool { return a < b }

func TestHeapMatchesSortedSlice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		h := heap.Of[int]{Less: less}
		var sorted []int
		for _, x := range rapid.SliceOf(rapid.IntRange(-10, 20)).Draw(t, "pushes, or pops if negative") {
			if x >= 0 || len(sorted) == 0 {
				h.Push(x)
				sorted = append(sorted, x)
				slices.Sort(sorted)
				continue
			}
			peeked := h.Peek()
			popped := h.Pop()
			if peeked != sorted[0] || popped != sorted[0] {
				t.Fatalf("peeked %d and popped %d from %v", peeked, popped, sorted)
			}
			sorted = sorted[1:]
		}
		if h.Len() != len(sorted) {
			t.Fatalf("%d items, want %d", h.Len(), len(sorted))
		}
	})
}

func TestWarmHeapAllocatesNothing(t *testing.T) {
	h := heap.Of[int]{Less: less}
	got := testing.AllocsPerRun(3, func() {
		for i := range 1000 {
			h.Push(i * i % 97)
		}
		for h.Len() > 0 {
			h.Pop()
		}
	})
	if got != 0 {
		t.Errorf("%v allocations", got)
	}
}
