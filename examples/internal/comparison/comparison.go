// Package comparison compares networks by their Q-matrices, and draws the result.
package comparison

import (
	"math"
	"slices"

	"github.com/strata/strata/qmatrix"
)

// A Network is all that a comparison needs of a graph.
type Network struct {
	Name string
	Q    *qmatrix.Matrix
}

// Vertices returns the number of the graph's vertices.
func (n Network) Vertices() int { return n.Q.Vertices(math.MaxInt) }

// A Comparison is some networks with the distance between each two.
type Comparison struct {
	Networks  []Network
	Distances [][]int64
}

// New compares each two networks by a metric, such as [qmatrix.Distance].
func New(networks []Network, metric func(a, b *qmatrix.Matrix) int64) *Comparison {
	distances := make([][]int64, len(networks))
	for i, a := range networks {
		distances[i] = make([]int64, len(networks))
		for j, b := range networks[:i] {
			distances[i][j] = metric(a.Q, b.Q)
			distances[j][i] = distances[i][j]
		}
	}
	return &Comparison{Networks: networks, Distances: distances}
}

// Nearest returns the network that is nearest to network i, the first of several, or −1 if there
// is no other.
func (c *Comparison) Nearest(i int) int {
	nearest := -1
	for j, d := range c.Distances[i] {
		if j != i && (nearest < 0 || d < c.Distances[i][nearest]) {
			nearest = j
		}
	}
	return nearest
}

// Order returns the networks with similar ones side by side. It clusters them by average linkage,
// and lays each two clusters that merge with their nearest ends together. For k networks it takes
// O(k³) time.
func (c *Comparison) Order() []int {
	k := len(c.Networks)
	if k == 0 {
		return nil
	}
	clusters := make([][]int, k) // nil once merged into an earlier one
	mean := make([][]float64, k) // of the distances between two clusters
	for i, row := range c.Distances {
		clusters[i] = []int{i}
		for _, d := range row {
			mean[i] = append(mean[i], float64(d))
		}
	}
	for range k - 1 {
		a, b := closest(clusters, mean)
		sizeA, sizeB := float64(len(clusters[a])), float64(len(clusters[b]))
		for i := range k {
			mean[a][i] = (sizeA*mean[a][i] + sizeB*mean[b][i]) / (sizeA + sizeB)
			mean[i][a] = mean[a][i]
		}
		clusters[a] = c.join(clusters[a], clusters[b])
		clusters[b] = nil
	}
	return clusters[0]
}

// closest returns the two clusters of least mean distance, the earlier first.
func closest(clusters [][]int, mean [][]float64) (a, b int) {
	least := math.Inf(1)
	for j := range clusters {
		for i := range j {
			if clusters[i] != nil && clusters[j] != nil && mean[j][i] < least {
				least = mean[j][i]
				a, b = i, j
			}
		}
	}
	return a, b
}

// join returns a followed by b, each turned so that the nearest two ends meet.
func (c *Comparison) join(a, b []int) []int {
	toEnds := func(i int, cluster []int) int64 {
		return min(c.Distances[i][cluster[0]], c.Distances[i][cluster[len(cluster)-1]])
	}
	if toEnds(a[0], b) < toEnds(a[len(a)-1], b) {
		slices.Reverse(a)
	}
	fromA := c.Distances[a[len(a)-1]]
	if fromA[b[len(b)-1]] < fromA[b[0]] {
		slices.Reverse(b)
	}
	return append(a, b...)
}
