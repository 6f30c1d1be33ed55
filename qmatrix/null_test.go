package qmatrix_test

import (
	"slices"
	"testing"

	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/qmatrix"
)

func TestNullModelIsRepeatable(t *testing.T) {
	g := gen.HeavyTailed(300, 600, 1)
	a, errA := qmatrix.NullModel(t.Context(), g, qmatrix.NullOptions{Copies: 8, Workers: 1})
	b, errB := qmatrix.NullModel(t.Context(), g, qmatrix.NullOptions{Copies: 8, Workers: 3})
	if errA != nil || errB != nil {
		t.Fatal(errA, errB)
	}
	if !slices.EqualFunc(a.Copies, b.Copies, (*qmatrix.Matrix).Equal) || a.Copies[0].Equal(a.Copies[1]) {
		t.Error("the copies depend on Workers, or are all the same")
	}
	if to, among := a.Compare(qmatrix.Distance); len(to.Values) != 8 || len(among.Values) != 28 {
		t.Errorf("%d and %d distances", len(to.Values), len(among.Values))
	}
	if !slices.Equal(a.Copies[0].DegreeDistribution(), a.Original.DegreeDistribution()) {
		t.Error("the degrees changed")
	}
}

func TestEnronIsFarFromItsCopies(t *testing.T) {
	g := graphtest.Load(t, "networks/email-Enron.txt.gz", false)
	e, err := qmatrix.NullModel(t.Context(), g, qmatrix.NullOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, metric := range []func(a, b *qmatrix.Matrix) int64{qmatrix.Distance, qmatrix.CompactDistance} {
		if to, among := e.Compare(metric); to.Mean < 40*among.Mean {
			t.Errorf("%v to the copies and %v among them", to.Mean, among.Mean)
		}
	}
}
