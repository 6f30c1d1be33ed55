package ordering

import (
	"slices"

	"github.com/strata/strata/graph"
)

// Where a key's fields start.
const (
	degreeShift = 32
	parentShift = 40
)

func degreeByte(key uint64) uint8 { return uint8(key >> degreeShift) }

// smallGroup is the most children of one parent that are left to insertion sort.
const smallGroup = 24

// sortGroup sorts one parent's keys, which come by vertex, by counting.
func (c *cuthillMcKee) sortGroup(keys []uint64) {
	var next [heavy + 1]int32
	var top uint8
	for _, key := range keys {
		next[degreeByte(key)]++
		top = max(top, degreeByte(key))
	}
	var sum int32
	for d, count := range next[:int(top)+1] {
		next[d] = sum
		sum += count
	}
	spare := c.spare[:len(keys)]
	copy(spare, keys)
	for _, key := range spare {
		keys[next[degreeByte(key)]] = key
		next[degreeByte(key)]++
	}
}

// finishSort sorts keys whose large groups are already in order.
func (c *cuthillMcKee) finishSort(keys []uint64) {
	var carries, last uint64
	for i, key := range keys {
		carries |= key ^ (key + 1<<degreeShift) // reaches the parent only from a full degree byte
		if key > last {
			last = key
			continue
		}
		j := i
		for ; j > 0 && keys[j-1] > key; j-- {
			keys[j] = keys[j-1]
		}
		keys[j] = key
	}
	if carries>>parentShift != 0 {
		c.sortHeavy(keys)
	}
}

// sortHeavy orders each parent's heavy children, among sorted keys, by their true degrees.
func (c *cuthillMcKee) sortHeavy(keys []uint64) {
	for len(keys) > 0 {
		prefix := keys[0] >> degreeShift
		end := 1
		for end < len(keys) && keys[end]>>degreeShift == prefix {
			end++
		}
		run := keys[:end]
		keys = keys[end:]
		if len(run) == 1 || degreeByte(run[0]) != heavy {
			continue
		}
		for i, key := range run {
			run[i] = uint64(c.g.Degree(graph.Vertex(key)))<<degreeShift | uint64(uint32(key))
		}
		slices.Sort(run)
		for i, key := range run {
			run[i] = prefix<<degreeShift | uint64(uint32(key))
		}
	}
}
