package graphplot_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/ordering"
)

func render(t *testing.T, f graphplot.Figure, format string) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := f.Write(&b, format); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestEveryGraphInEveryFormat(t *testing.T) {
	for _, g := range []*graph.Graph{new(graph.Graph), gen.Path(1), gen.GNP(3, 0, 0), gen.Complete(70)} {
		for format, magic := range map[string]string{"png": "\x89PNG", "svg": "<?xml", "PDF": "%PDF"} {
			small := g.Subgraph(graph.Identity(min(g.NumVertices(), 9)))
			spy := graphplot.NewSpy(g, ordering.LRCM(g)).Figure()
			arcs := graphplot.NewArcs(small, nil).Figure()
			for _, f := range []graphplot.Figure{spy, arcs} {
				out := render(t, f, format)
				hasNaN := format == "svg" && bytes.Contains(out, []byte("NaN"))
				if !bytes.HasPrefix(out, []byte(magic)) || hasNaN {
					t.Errorf("%v as %s is not sound", g, format)
				}
			}
		}
	}
}

// cornerClique plots a clique on the first third of the vertices.
func cornerClique(third int) graphplot.Figure {
	return graphplot.NewSpy(gen.Union(gen.Complete(third), gen.GNP(2*third, 0, 0)), graph.Partition{}).Figure()
}

// checkCorner checks that a PNG has blue in its top left quarter and nowhere else.
func checkCorner(t *testing.T, picture []byte) {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(picture))
	if err != nil {
		t.Fatal(err)
	}
	var blue [2][2]int
	size := img.Bounds().Size()
	for k := range size.X * size.Y {
		if r, _, b, _ := img.At(k%size.X, k/size.X).RGBA(); b > r+0x2000 {
			blue[2*(k/size.X)/size.Y][2*(k%size.X)/size.X]++
		}
	}
	if blue[0][0] < 30000 || blue[0][1]+blue[1][0]+blue[1][1] > 0 {
		t.Errorf("blue pixels by quarter are %v", blue)
	}
}

func TestSpyPutsEntriesInPlace(t *testing.T) {
	checkCorner(t, render(t, cornerClique(10), "png"))  // as shapes
	checkCorner(t, render(t, cornerClique(300), "png")) // as an image
}

func TestSpyFileStaysSmall(t *testing.T) {
	svg := render(t, graphplot.NewSpy(gen.HeavyTailed(50_000, 500_000, 1), graph.Partition{}).Figure(), "svg")
	if len(svg) > 300_000 || !bytes.Contains(svg, []byte("data:image/png;base64,iVBOR")) {
		t.Errorf("%d bytes, or no image of the right type", len(svg))
	}
}

func TestSpyIsUprightInPDF(t *testing.T) {
	if _, err := exec.LookPath("pdftoppm"); err != nil {
		t.Skip("this needs pdftoppm, from poppler-utils")
	}
	cmd := exec.Command("pdftoppm", "-png", "-r", "192")
	cmd.Stdin = bytes.NewReader(render(t, cornerClique(300), "pdf"))
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	checkCorner(t, out)
}

func TestArcsAreSemicirclesOfHalfTheBandwidth(t *testing.T) {
	g := gen.Grid(4, 6)
	p := ordering.RCM(g)
	a := graphplot.NewArcs(g, p)
	if _, _, _, top := a.DataRange(); top != float64(ordering.Bandwidth(g, p))/2 {
		t.Errorf("the height is %v", top)
	}
	for _, height := range []vg.Length{20, 500} {
		var rec recorder.Canvas
		a.Plot(draw.NewCanvas(&rec, 240, height), a.Figure().Plot)
		var radii, want []float64
		for _, action := range rec.Actions {
			if s, ok := action.(*recorder.Stroke); ok && s.Path[1].Type == vg.ArcComp && s.Path[1].Angle == math.Pi {
				radii = append(radii, float64(s.Path[1].Radius))
			}
		}
		unit := min(10, 2*float64(height)/float64(ordering.Bandwidth(g, p)))
		for e := range g.Permute(p).Edges() {
			want = append(want, unit*float64(e.V-e.U)/2)
		}
		slices.Sort(radii)
		slices.Sort(want)
		if !slices.EqualFunc(radii, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Errorf("at height %v the radii are %v, want %v", height, radii, want)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	labels := []string{`<b>&"`, "$x^{$ 50%", "a\x00\nb", "Zoë\xff"}
	a := graphplot.NewArcs(gen.Path(4), nil)
	a.Label = func(v graph.Vertex) string { return labels[v] }
	f := a.Figure()
	f.Plot.Title.Text = "</svg>\x01"
	var texts []string
	for decoder := xml.NewDecoder(bytes.NewReader(render(t, f, "svg"))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(text)) > 0 {
			texts = append(texts, string(text))
		}
	}
	if want := []string{"</svg> ", `<b>&"`, "$x^{$ 50%", "a  b", "Zoë\ufffd"}; !slices.Equal(texts, want) {
		t.Errorf("got %q, want %q", texts, want)
	}
}

func TestUnknownFormatLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	err := graphplot.SaveSpy(filepath.Join(dir, "spy.bmp"), gen.Path(2), graph.Partition{})
	if left, _ := os.ReadDir(dir); !errors.Is(err, graphplot.ErrFormat) || len(left) > 0 {
		t.Errorf("got %v, leaving %v", err, left)
	}
}
