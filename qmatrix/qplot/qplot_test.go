package qplot_test

import (
	"bytes"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/qmatrix"
	"github.com/strata/strata/qmatrix/qplot"
)

func TestEveryFigureOfEveryGraph(t *testing.T) {
	saveGrowth := func(name string, q *qmatrix.Matrix) error {
		return qplot.SaveGrowth(name, &qmatrix.Ensemble{Original: q, Copies: []*qmatrix.Matrix{q}})
	}
	figures := map[string]func(string, *qmatrix.Matrix) error{
		"portrait":  qplot.SavePortrait,
		"thumbnail": qplot.SaveThumbnail,
		"heat map":  qplot.SaveHeatMap,
		"growth":    saveGrowth,
	}
	for _, g := range []*graph.Graph{new(graph.Graph), gen.Path(1), gen.Cycle(5), gen.HeavyTailed(500, 600, 1)} {
		for figure, save := range figures {
			for extension, magic := range map[string]string{".png": "\x89PNG", ".svg": "<?xml", ".pdf": "%PDF"} {
				name := filepath.Join(t.TempDir(), "figure"+extension)
				if err := save(name, qmatrix.New(g)); err != nil {
					t.Fatal(err)
				}
				out, _ := os.ReadFile(name)
				if !bytes.HasPrefix(out, []byte(magic)) {
					t.Errorf("the %s of %v is not a %s file", figure, g, extension)
				}
				notFinite := bytes.Contains(out, []byte("NaN")) || bytes.Contains(out, []byte("Inf"))
				if extension == ".svg" && notFinite {
					t.Errorf("the %s of %v has a coordinate that is not finite", figure, g)
				}
			}
		}
	}
}

// dots returns where a bare portrait puts its points, from the back to the front.
func dots(q *qmatrix.Matrix, limits qplot.Limits) (centers []vg.Point) {
	p := qplot.NewPortrait(q)
	p.Bare = true
	p.Limits = limits
	p.Color = func(float64) color.Color { return color.Black }
	var rec recorder.Canvas
	p.Plot(draw.NewCanvas(&rec, 200, 200), nil)
	for _, action := range rec.Actions {
		if fill, ok := action.(*recorder.Fill); ok && fill.Path[1].Type == vg.ArcComp {
			centers = append(centers, fill.Path[1].Pos)
		}
	}
	return centers
}

func TestPortraitGeometry(t *testing.T) {
	limits := qplot.Limits{Degree: 100, Size: 100, Count: 100}
	place := func(g *graph.Graph) vg.Point { return dots(qmatrix.New(g), limits)[0] }
	corner := place(gen.Path(1))
	ten := place(gen.GNP(10, 0, 0))
	hundred := place(gen.GNP(100, 0, 0))
	rise := ten.Y - corner.Y
	logarithmic := math.Abs(float64((hundred.Y-ten.Y)/rise)-1) <= 0.001
	if ten.X != corner.X || rise < 10 || !logarithmic {
		t.Errorf("counts of 1, 10 and 100 at degree 0 are at %v, %v and %v", corner, ten, hundred)
	}
	ring := place(gen.Cycle(50))
	clique := place(gen.Complete(50))
	if ring.X <= corner.X || clique.X >= ring.X || clique.Y >= ring.Y {
		t.Errorf("size should lead right and degree left and forwards: %v, %v", ring, clique)
	}
	if beyond := dots(qmatrix.New(gen.Cycle(101)), limits); len(beyond) > 0 {
		t.Errorf("an entry beyond the limits is at %v", beyond)
	}
}
