// Package comparison compares networks by their Q-matrices, and draws the result.
package comparison

import (
	"math"
	"slices"
	"strconv"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/qmatrix"
)

// A Network is all that a comparison needs of a graph.
type Network struct {
	Name string
	Q    *qmatrix.Matrix
}

// Vertices returns the number of the graph's vertices.
func (n Network) Vertices() int { return n.Q.Vertices(math.MaxInt) }

// A Distance is a count of components, or a share.
type Distance interface{ int64 | float64 }

// A Metric is a way to compare two networks.
type Metric[D Distance] struct {
	Name    string
	Between func(a, b *qmatrix.Matrix) D
	Format  func(D) string // writes a distance in a table

	// A heat map shows whole numbers: the distances times scale, which are called by caption.
	scale   float64
	caption string
}

var (
	// Shape does not depend on the networks' sizes.
	Shape = Metric[float64]{
		Name:    "shape distance",
		Between: qmatrix.ShapeDistance,
		Format:  func(d float64) string { return strconv.FormatFloat(d, 'f', 4, 64) },
		scale:   1000,
		caption: "shape distance, in thousandths",
	}

	// Q is the paper's metric.
	Q = Metric[int64]{
		Name:    "Q-metric",
		Between: qmatrix.Distance,
		Format:  table.Int[int64],
		scale:   1,
		caption: "distance",
	}
)

// A Comparison is some networks with the distance between each two.
type Comparison[D Distance] struct {
	Networks  []Network
	Metric    Metric[D]
	Distances [][]D
}

// New compares each two networks.
func New[D Distance](networks []Network, metric Metric[D]) *Comparison[D] {
	distances := make([][]D, len(networks))
	for i, a := range networks {
		distances[i] = make([]D, len(networks))
		for j, b := range networks[:i] {
			distances[i][j] = metric.Between(a.Q, b.Q)
			distances[j][i] = distances[i][j]
		}
	}
	return &Comparison[D]{Networks: networks, Metric: metric, Distances: distances}
}

// Nearest returns the network that is nearest to network i, the first of several, or −1 if there
// is no other.
func (c *Comparison[D]) Nearest(i int) int {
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
func (c *Comparison[D]) Order() []int {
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
func (c *Comparison[D]) join(a, b []int) []int {
	toEnds := func(i int, cluster []int) D {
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
