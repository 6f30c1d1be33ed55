package main

import (
	"context"
	"fmt"
	"math"

	"github.com/strata/strata/examples/internal/comparison"
	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/qmatrix"
)

// models asks whether a distance recognises a random model at another size.
func (l *lab) models(context.Context) error {
	sizes := []int{1000, 10_000, 100_000}
	l.sayf("Can a distance tell that two networks are of the same kind when one is much larger than the other? This\n"+
		"experiment draws a graph from each of %d random models at %s, %s and %s vertices, all with a mean degree\n"+
		"of 6 or 7. The models are uniform, heavy-tailed, two-sided, banded and staircase graphs; geometric\n"+
		"graphs, which join points in a square to their nearest neighbours; and geometric graphs that have been\n"+
		"rewired without changing any degree.",
		len(models), table.Int(sizes[0]), table.Int(sizes[1]), table.Int(sizes[2]))
	l.say("`Distance` and `CompactDistance` are the paper's metric, summed over Q and over Q*. `ShapeDistance` is\n" +
		"ours. \"Degrees alone\" is a baseline: it is `ShapeDistance` with the sizes of the components left out, so\n" +
		"that it sees only the share of the vertices that have each degree.")
	l.say("Each distance gets two scores. \"Nearest\" counts the graphs whose nearest neighbour is of their own kind.\n" +
		"\"Pairs\" is how often two graphs of one kind are nearer to each other than two graphs of different kinds\n" +
		"are; guessing would be right half of the time. The definition of `ShapeDistance` was chosen on the first\n" +
		"draw, and the second has other seeds.")
	t := scoreTable()
	addScores(t, "first draw", drawModels(sizes, 0))
	addScores(t, "second draw", drawModels(sizes, 1))
	t.Print(l.w)
	l.say("The paper's metric counts components, so it mostly measures size. Degrees alone cannot tell a geometric graph\n" +
		"from a rewired one.")
	return nil
}

// neighbors asks how often a network's nearest neighbour is of its own family.
func (l *lab) neighbors(context.Context) error {
	c, err := loadFamilies(families)
	if err != nil {
		return err
	}
	l.sayf("This experiment gives [the same scores](#q-matrix-one-model-at-several-sizes) for %d public graphs in %d\n"+
		"families. The families are model-labelled, from the graphs' sources. The definition of `ShapeDistance`\n"+
		"was chosen on the first graph of the list below, the third and so on, which are the tuning half. Within\n"+
		"a half, a graph that is the only one of its family is not counted under \"nearest\".", len(c.networks), len(families))
	t := scoreTable()
	addScores(t, "all", c)
	addScores(t, "tuning half", c.everySecond(0))
	addScores(t, "other half", c.everySecond(1))
	t.Print(l.w)

	l.say("These are the neighbours that [`examples/compare`](../examples/compare) names, by default and with `-metric q`.\n" +
		"A neighbour from another family is marked with ✗.")
	byShape, byQ := comparison.New(c.networks, comparison.Shape), comparison.New(c.networks, comparison.Q)
	t = table.New("network", "family", "vertices", "nearest by ShapeDistance", "its distance", "nearest by Distance")
	for i, n := range c.networks {
		neighbor := func(j int) string {
			if c.familyOf[j] != c.familyOf[i] {
				return "✗ " + c.networks[j].Name
			}
			return c.networks[j].Name
		}
		j := byShape.Nearest(i)
		distance := comparison.Shape.Format(byShape.Distances[i][j])
		t.Add(n.Name, c.familyOf[i], table.Int(n.Vertices()), neighbor(j), distance, neighbor(byQ.Nearest(i)))
	}
	t.Print(l.w)
	return l.save("neighbors", "The shape distance between public graphs", byShape.HeatMap(byShape.Order()))
}

func scoreTable() *table.Table {
	return table.New("graphs", "score", "Distance", "CompactDistance", "degrees alone", "ShapeDistance")
}

// addScores adds a row for each of the two scores of a collection.
func addScores(t *table.Table, name string, c *collection) {
	nearest, pairs := []string{name, "nearest"}, []string{name, "pairs"}
	for _, s := range []score{
		scoreOf(c, comparison.Q),
		scoreOf(c, comparison.Metric[int64]{Between: qmatrix.CompactDistance}),
		scoreOf(c, degreesAlone),
		scoreOf(c, comparison.Shape),
	} {
		nearest = append(nearest, fmt.Sprintf("%d of %d", s.right, s.asked))
		pairs = append(pairs, fmt.Sprintf("%.1f%%", 100*s.separation))
	}
	t.Add(nearest...)
	t.Add(pairs...)
}

// A score says how well a metric recovers the families of a collection.
type score struct {
	asked      int     // the networks that have another of their family
	right      int     // those whose nearest neighbour is one
	separation float64 // the chance that a pair within a family is nearer than a pair across two
}

func scoreOf[D comparison.Distance](c *collection, metric comparison.Metric[D]) score {
	compared := comparison.New(c.networks, metric)
	members := make(map[string]int)
	for _, family := range c.familyOf {
		members[family]++
	}
	var s score
	var within, across []D
	for i, family := range c.familyOf {
		if members[family] > 1 {
			s.asked++
		}
		if c.familyOf[compared.Nearest(i)] == family {
			s.right++
		}
		for j, d := range compared.Distances[i][:i] {
			if c.familyOf[j] == family {
				within = append(within, d)
			} else {
				across = append(across, d)
			}
		}
	}
	s.separation = shareBelow(within, across)
	return s
}

// shareBelow returns the share of the pairs of an x and a y in which x is the smaller.
func shareBelow[D comparison.Distance](xs, ys []D) float64 {
	below := 0
	for _, x := range xs {
		for _, y := range ys {
			if x < y {
				below++
			}
		}
	}
	return float64(below) / float64(len(xs)*len(ys))
}

var degreesAlone = comparison.Metric[float64]{Between: degreeDistance}

// degreeDistance is [qmatrix.ShapeDistance] with only two classes: the vertices of up to each degree, and the rest.
func degreeDistance(a, b *qmatrix.Matrix) (sum float64) {
	aRows, _ := a.Dims()
	bRows, _ := b.Dims()
	for d := range max(aRows, bRows) {
		p := float64(a.Vertices(d)) / float64(a.Vertices(aRows))
		q := float64(b.Vertices(d)) / float64(b.Vertices(bRows))
		hellinger := math.Hypot(math.Sqrt(p)-math.Sqrt(q), math.Sqrt(1-p)-math.Sqrt(1-q)) / math.Sqrt2
		weight := 1/math.Sqrt(float64(d+1)) - 1/math.Sqrt(float64(d+2))
		sum += weight * hellinger
	}
	return sum
}
