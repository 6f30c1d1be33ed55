package comparison

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strata/strata/internal/look"
)

// onLine returns a comparison of networks that lie at the given points of a line.
func onLine(points []int64) *Comparison[int64] {
	c := &Comparison[int64]{Networks: make([]Network, len(points))}
	for _, x := range points {
		var row []int64
		for _, y := range points {
			row = append(row, max(x-y, y-x))
		}
		c.Distances = append(c.Distances, row)
	}
	return c
}

func TestOrderRecoversALine(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for k := range 40 {
		points := make([]int64, k)
		for i := range points {
			points[i] = rng.Int64N(1 << rng.IntN(40))
		}
		var got []int64
		for _, i := range onLine(points).Order() {
			got = append(got, points[i])
		}
		if k > 0 && got[0] > got[k-1] {
			slices.Reverse(got)
		}
		if !slices.Equal(got, slices.Sorted(slices.Values(points))) {
			t.Errorf("%v is ordered as %v", points, got)
		}
	}
}

func TestNearest(t *testing.T) {
	c := onLine([]int64{0, 5, 10, 10})
	for i, want := range []int{1, 0, 3, 2} {
		if got := c.Nearest(i); got != want {
			t.Errorf("the nearest to %d is %d, want %d", i, got, want)
		}
	}
	if got := onLine([]int64{7}).Nearest(0); got != -1 {
		t.Errorf("a network alone has the neighbour %d", got)
	}
}

func TestShortenKeepsBothEnds(t *testing.T) {
	style := look.Text(9)
	got := shorten("first"+strings.Repeat("é", 200)+"last", style, 100)
	if style.Width(got) > 100 || !strings.HasPrefix(got, "first") || !strings.HasSuffix(got, "last") {
		t.Errorf("got %q", got)
	}
}
