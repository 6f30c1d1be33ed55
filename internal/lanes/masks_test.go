package lanes

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A sample is a random matrix with masks of every density.
type sample struct {
	offsets         []int64
	columns, active []int32
	seen            []Mask
}

func newSample(seed uint64) sample {
	rng := rand.New(rand.NewPCG(seed, 1))
	n := 1 + rng.Int32N(700)
	s := sample{offsets: []int64{0}, seen: make([]Mask, n)}
	for v := range n {
		for range 1 + rng.IntN(11) {
			s.columns = append(s.columns, rng.Int32N(n))
		}
		s.offsets = append(s.offsets, int64(len(s.columns)))
		if rng.IntN(8) > 0 {
			s.active = append(s.active, v)
		}
		missing := rng.IntN(MaskLanes * 2) // the one lane that a full mask may lack
		density := []float64{0.05, 0.5, 1}[(seed+uint64(rng.IntN(2)))%3]
		for lane := range MaskLanes {
			if lane != missing && rng.Float64() < density {
				AddLane(&s.seen[v], lane)
			}
		}
	}
	return s
}

func hasLane(m Mask, lane int) bool {
	b := uint8(m[lane%64/8] >> (lane % 8 * 8))
	return b>>(lane/64)&1 == 1
}

// checkMaskKernels compares the kernels, on whichever path is chosen, with their definitions.
func checkMaskKernels(t *testing.T) {
	for seed := range uint64(12) {
		s := newSample(seed)
		wantFresh := make([]Mask, len(s.active))
		wantSeen := slices.Clone(s.seen)
		var wantOpen []int32
		var wantCounts [MaskLanes]int32
		for i, v := range s.active {
			held := 0
			for lane := range MaskLanes {
				has := func(u int32) bool { return hasLane(s.seen[u], lane) }
				if !has(v) && slices.ContainsFunc(s.columns[s.offsets[v]:s.offsets[v+1]], has) {
					AddLane(&wantFresh[i], lane)
					AddLane(&wantSeen[v], lane)
				}
				if hasLane(wantSeen[v], lane) {
					held++
				}
			}
			if held < MaskLanes {
				wantOpen = append(wantOpen, v)
			}
		}
		for _, m := range wantSeen {
			for lane := range MaskLanes {
				if hasLane(m, lane) {
					wantCounts[lane]++
				}
			}
		}

		fresh := make([]Mask, len(s.active))
		Pull(fresh, s.seen, s.active, s.offsets, s.columns)
		if !slices.Equal(fresh, wantFresh) {
			t.Fatalf("seed %d: Pull differs", seed)
		}
		open := s.active[:Settle(s.active, fresh, s.seen, s.active)]
		if !slices.Equal(open, wantOpen) || !slices.Equal(s.seen, wantSeen) {
			t.Fatalf("seed %d: Settle differs", seed)
		}
		var counts [MaskLanes]int32
		CountLanes(&counts, s.seen)
		if counts != wantCounts {
			t.Fatalf("seed %d: CountLanes gave %v, want %v", seed, counts, wantCounts)
		}
	}
}

func TestMaskKernelsMatchDefinition(t *testing.T) { onEveryPath(t, checkMaskKernels) }

func TestPrefetchTakesEmptyRows(t *testing.T) {
	columns := []int32{2, 0}
	PrefetchRows([]int64{0, 0, 2, 2}, columns, []int32{0, 1, 2})
	PrefetchRows([]int64{0, 0}, nil, []int32{0})
	PrefetchRows(nil, nil, nil)
	if !slices.Equal(columns, []int32{2, 0}) {
		t.Errorf("the columns became %v", columns)
	}
}
