package graph_test

import (
	"fmt"
	"log"

	"github.com/strata/strata/graph"
)

func ExamplePermuteCSR_triangle() {
	// A Cholesky solver holds only the lower triangle of
	//
	//	 4 -1 -2
	//	-1  5  0
	//	-2  0  6
	offsets := []int{0, 1, 3, 5}
	columns := []int{0, 0, 1, 0, 2}
	values := []float64{4, -1, 5, -2, 6}

	// An ordering such as ordering.MinimizeFill's puts row 0 last. That moves -1 and -2 above the diagonal.
	offsets, columns, values, err := graph.PermuteCSR(graph.Permutation{1, 2, 0}, offsets, columns, values)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("permuted:", offsets, columns, values)

	offsets, columns, values = mirrorDown(offsets, columns, values)

	// A nil permutation only sorts the rows.
	offsets, columns, values, err = graph.PermuteCSR(nil, offsets, columns, values)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("lower:   ", offsets, columns, values)
	// Output:
	// permuted: [0 2 4 5] [0 2 1 2 2] [5 -1 6 -2 4]
	// lower:    [0 1 2 5] [0 1 0 1 2] [5 6 -1 -2 4]
}

// mirrorDown moves each entry (i, j) above the diagonal to (j, i). For the upper triangle, exchange min
// and max. For a Hermitian matrix, also conjugate the entries that move.
func mirrorDown(offsets, columns []int, values []float64) ([]int, []int, []float64) {
	n := len(offsets) - 1
	newOffsets := make([]int, n+1)
	for i := range n {
		for _, j := range columns[offsets[i]:offsets[i+1]] {
			newOffsets[max(i, j)+1]++
		}
	}
	next := make([]int, n)
	for i := range n {
		next[i] = newOffsets[i]
		newOffsets[i+1] += newOffsets[i]
	}
	newColumns := make([]int, len(columns))
	newValues := make([]float64, len(values))
	for i := range n {
		for k := offsets[i]; k < offsets[i+1]; k++ {
			row := max(i, columns[k])
			newColumns[next[row]] = min(i, columns[k])
			newValues[next[row]] = values[k]
			next[row]++
		}
	}
	return newOffsets, newColumns, newValues
}
