package analysis

import (
	"context"
	"errors"
	"fmt"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/qmatrix/qplot"
)

// Figures are the names that Figure takes, and Formats those that a figure can be saved in.
var (
	Figures = []string{"spy-read", "spy-rcm", "spy-sides", "portrait", "arcs"}
	Formats = []string{"png", "svg", "pdf"}
)

// ErrNoFigure is wrapped by the error for a figure that is unknown or does not suit the graph.
var ErrNoFigure = errors.New("cannot draw it")

// An arc diagram of more than this cannot be read.
const (
	maxArcVertices = 200
	maxArcEdges    = 2000
)

// Figure returns the named figure.
func (j *Job) Figure(ctx context.Context, name string) (graphplot.Figure, error) {
	switch name {
	case "spy-read":
		return j.spy(fmt.Sprint("As read: bandwidth ", ordering.Bandwidth(j.g, nil)), graph.Partition{}), nil
	case "spy-rcm":
		return j.spy(fmt.Sprint("RCM: bandwidth ", ordering.Bandwidth(j.g, j.blocks.Order)), j.blocks), nil
	case "spy-sides":
		b, err := j.bipartize(ctx, nil)
		if err != nil {
			return graphplot.Figure{}, err
		}
		return j.spy(fmt.Sprint("By side: ", b.FrustratedEdges, " edges frustrated"), b.Partition), nil
	case "portrait":
		return qplot.NewPortrait(j.QMatrix()).Figure(), nil
	case "arcs":
		return j.arcs()
	}
	return graphplot.Figure{}, fmt.Errorf("%w: %q is unknown", ErrNoFigure, name)
}

func (j *Job) spy(title string, p graph.Partition) graphplot.Figure {
	f := graphplot.NewSpy(j.g, p).Figure()
	f.Plot.Title.Text = title
	return f
}

func (j *Job) arcs() (graphplot.Figure, error) {
	if j.g.NumVertices() > maxArcVertices || j.g.NumEdges() > maxArcEdges {
		err := fmt.Errorf("%w for more than %d vertices or %d edges", ErrNoFigure, maxArcVertices, maxArcEdges)
		return graphplot.Figure{}, err
	}
	a := graphplot.NewArcs(j.g, j.blocks.Order)
	a.Label = j.file.Label
	return a.Figure(), nil
}
