package indset

import "github.com/strata/strata/graph"

// A bucketQueue holds vertices under small keys. Of those with one key, the latest leaves first.
type bucketQueue struct {
	buckets [][]graph.Vertex
	least   int // the buckets before it are empty
}

func (q *bucketQueue) push(v graph.Vertex, key int32) {
	for len(q.buckets) <= int(key) {
		q.buckets = append(q.buckets, nil)
	}
	q.buckets[key] = append(q.buckets[key], v)
	q.least = min(q.least, int(key))
}

// popLeast removes a vertex of the least key, if there is any.
func (q *bucketQueue) popLeast() (v graph.Vertex, ok bool) {
	for ; q.least < len(q.buckets); q.least++ {
		if len(q.buckets[q.least]) > 0 {
			return q.pop(q.least), true
		}
	}
	return none, false
}

// popGreatest removes a vertex of the greatest key. The queue must not be empty.
func (q *bucketQueue) popGreatest() (v graph.Vertex, key int32) {
	top := len(q.buckets) - 1
	for len(q.buckets[top]) == 0 {
		top--
	}
	q.buckets = q.buckets[:top+1]
	return q.pop(top), int32(top)
}

func (q *bucketQueue) pop(key int) graph.Vertex {
	bucket := q.buckets[key]
	q.buckets[key] = bucket[:len(bucket)-1]
	return bucket[len(bucket)-1]
}
