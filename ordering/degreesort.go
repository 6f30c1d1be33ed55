package ordering

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
)

// A key is a vertex below its degree, so that keys sort by degree and then by vertex.
type key uint64

func keyOf(offsets []int64, v graph.Vertex) key {
	return key(offsets[v+1]-offsets[v])<<32 | key(uint32(v))
}

func (k key) vertex() graph.Vertex { return graph.Vertex(k) }

// heavy is the degree from which vertices share one bucket of the counting sort. Few can be heavy.
const heavy = math.MaxUint8

func (k key) bucket() uint8 { return uint8(min(k>>32, heavy)) }

// smallFamily is the most children of one parent that are left to insertion sort.
const smallFamily = 24

// sortFamilies sorts each run of keys that have the same parent. A run comes ascending by vertex.
func sortFamilies(keys, spare []key, parents []uint8) {
	parents = parents[:len(keys)]
	for lo := 0; lo+smallFamily < len(keys); {
		if parents[lo] != parents[lo+smallFamily/2] {
			lo += smallFamily / 2
			continue
		}
		hi := lo + smallFamily/2
		for lo > 0 && parents[lo-1] == parents[lo] {
			lo--
		}
		for hi < len(keys) && parents[hi] == parents[lo] {
			hi++
		}
		if hi-lo > smallFamily {
			sortByCounting(keys[lo:hi], spare)
		}
		lo = hi
	}
	for i := 1; i < len(keys); i++ {
		k, parent := keys[i], parents[i]
		before := keys[i-1]
		if parents[i-1] != parent {
			before = 0
		}
		if before <= k {
			continue
		}
		j := i
		for ; j > 0 && keys[j-1] > k && parents[j-1] == parent; j-- {
			keys[j] = keys[j-1]
		}
		keys[j] = k
	}
}

// sortByCounting sorts keys that come ascending by vertex. Spare must have room for them.
func sortByCounting(keys, spare []key) {
	if slices.IsSorted(keys) {
		return
	}
	var next [heavy + 1]int32
	var top uint8
	for _, k := range keys {
		next[k.bucket()]++
		top = max(top, k.bucket())
	}
	light := len(keys) - int(next[heavy])
	var sum int32
	for bucket, count := range next[:int(top)+1] {
		next[bucket] = sum
		sum += count
	}
	spare = spare[:len(keys)]
	copy(spare, keys)
	for _, k := range spare {
		keys[next[k.bucket()]] = k
		next[k.bucket()]++
	}
	slices.Sort(keys[light:])
}
