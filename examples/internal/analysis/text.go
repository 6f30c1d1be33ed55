package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/strata/strata/examples/internal/table"
)

// A Part is a piece of a report's text that can be printed on its own.
type Part int

// The parts, in their usual order.
const (
	GraphPart Part = iota // with the reader's notes and the components
	QMatrixPart
	OrderingsPart
	BandwidthPart
	WidthPart
	BipartitionPart
	DensePart
	AntiCommunityPart
	SkippedPart

	PartCount
)

// String returns the report for a person to read.
func (r *Report) String() string {
	var b strings.Builder
	for part := range PartCount {
		b.WriteString(r.Text(part))
	}
	return b.String()
}

// Text returns one part of the report, which may be empty. It reads only the fields that it shows.
func (r *Report) Text(part Part) string {
	switch {
	case part == GraphPart:
		return section("Graph", r.graphLine()) + section("Notes", r.Notes...) + section("Components", r.Components.line())
	case part == QMatrixPart:
		return section("Q-matrix", r.QMatrix.lines()...)
	case part == OrderingsPart:
		return section("Orderings", r.orderingLines()...)
	case part == BandwidthPart:
		return section("Bandwidth", r.bandwidthVerdict())
	case part == WidthPart && r.Width != nil:
		return section("BFS width", r.Width.lines()...)
	case part == BipartitionPart:
		return section("Bipartition", r.sidesLine(r.Bipartition), r.frustrationVerdict())
	case part == DensePart && r.Dense != nil:
		return section("Dense method", r.denseLines()...)
	case part == AntiCommunityPart:
		return section("Anti-community", r.antiCommunityLines()...)
	case part == SkippedPart:
		return section("Not in full", r.Skipped...)
	}
	return ""
}

func section(title string, lines ...string) string {
	var b strings.Builder
	for _, line := range lines {
		fmt.Fprintf(&b, "%-16s%s\n", title, line)
		title = ""
	}
	return singular.Replace(b.String())
}

// optimal follows a bound that its result meets.
const optimal = ", so that is optimal"

var singular = strings.NewReplacer(
	" 1 vertices", " 1 vertex",
	" 1 edges", " 1 edge",
	" 1 weighted edges", " 1 weighted edge",
	" 1 nonzeros", " 1 nonzero",
	" 1 zero eigenvalues", " 1 zero eigenvalue",
)

func (r *Report) graphLine() string {
	edges := "edges"
	if r.Weighted {
		edges = "weighted edges"
	}
	if r.Signs != nil {
		edges += fmt.Sprintf(" (%s positive, %s negative)", table.Int(r.Signs.Positive), table.Int(r.Signs.Negative))
	}
	return fmt.Sprintf("%v: %s vertices, %s %s, largest degree %s",
		r.Format, table.Int(r.Vertices), table.Int(r.Edges), edges, table.Int(r.MaxDegree))
}

func (c Components) line() string {
	return fmt.Sprintf("%s, the largest with %s vertices", table.Int(c.Count), table.Int(c.Largest))
}

func (r *Report) orderingLines() []string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 0, ' ', tabwriter.AlignRight)
	fmt.Fprint(w, "\t  bandwidth\t  profile\t  wavefront\t  fill\t\n")
	for _, o := range r.Orderings {
		fmt.Fprintf(w, "%-7s\t  %s\t  %s\t  %s\t  %s\t\n",
			o.Name, table.Int(o.Bandwidth), table.Int(o.Profile), table.Int(o.Wavefront), table.Int(o.Fill))
	}
	_ = w.Flush() // a strings.Builder cannot fail
	return strings.Split(strings.TrimSuffix(b.String(), "\n"), "\n")
}

func (r *Report) bandwidthVerdict() string {
	verdict := "no ordering has a bandwidth below " + table.Int(r.BandwidthLower)
	if slices.ContainsFunc(r.Orderings, func(o Ordering) bool { return o.Bandwidth == r.BandwidthLower }) {
		verdict += optimal
	}
	return verdict
}

func (w *Width) lines() []string {
	atLeast, atMost := "at least ", "at most "
	if w.Exact {
		atLeast, atMost = "", ""
	}
	return []string{
		fmt.Sprintf("%s, minimum %s; diameter %s",
			atLeast+table.Int(w.Max), atMost+table.Int(w.Min), atLeast+table.Int(w.Diameter)),
		fmt.Sprintf("%s from the RCM root, %.60q", table.Int(w.FromRoot), w.Root),
		fmt.Sprintf("the layers put the best bandwidth between %s and %s",
			table.Int(w.BandwidthLower), table.Int(w.BandwidthUpper)),
	}
}

func (q QMatrix) lines() []string {
	size := fmt.Sprintf("%s × %s with %s nonzeros in Q*", table.Int(q.Rows), table.Int(q.Columns), table.Int(q.Entries))
	if q.Entries == 0 {
		return []string{size}
	}
	return []string{size, "the largest component is half grown at degree " + table.Int(q.HalfDegree)}
}

func (r *Report) sidesLine(b Bipartition) string {
	edges := r.Edges
	if r.Signs != nil {
		edges = r.Signs.Positive + r.Signs.Negative
	}
	percent := 100 * float64(b.FrustratedEdges) / float64(max(edges, 1))
	text := fmt.Sprintf("sides of %s and %s; %s edges frustrated (%.1f%%)",
		table.Int(len(b.V1)), table.Int(len(b.V2)), table.Int(b.FrustratedEdges), percent)
	if r.Weighted {
		text += ", of weight " + table.Float(b.Frustration)
	}
	return text
}

// rounding is the relative gap up to which a frustration is taken to meet its bound, which is
// rounded down wherever sums of the weights are inexact.
const rounding = 1e-9

func (r *Report) frustrationVerdict() string {
	found, bound := r.Bipartition.Frustration, r.FrustrationLower
	verdict := func(least float64) string {
		if r.Weighted {
			return "no split frustrates a weight below " + table.Float(least)
		}
		return "no split frustrates fewer than " + table.Float(least) + " edges"
	}
	switch {
	case found == math.MaxFloat64: // the sum has overflowed
	case bound >= found:
		return verdict(found) + optimal
	case bound >= found*(1-rounding):
		return verdict(found) + optimal + " to nine digits"
	}
	return verdict(roundedDown(bound))
}

// roundedDown drops the digits that table.Float would round, so that a lower bound stays one.
func roundedDown(x float64) float64 {
	shown := math.Pow(10, math.Floor(math.Log10(x))-2)
	if 1000 <= x && x < 1e15 {
		shown = 1
	}
	if shown == 0 {
		return 0
	}
	return math.Floor(x/shown) * shown
}

func (r *Report) denseLines() []string {
	return []string{
		r.sidesLine(r.Dense.Bipartition) + "; " + table.Int(r.Dense.Zeros) + " zero eigenvalues",
		"this method is meant for nearly bipartite graphs",
	}
}

func (r *Report) antiCommunityLines() []string {
	verdict := "no such set has more than " + table.Int(r.AntiCommunityUpper)
	if len(r.AntiCommunity) == r.AntiCommunityUpper {
		verdict += optimal
	}
	return []string{table.Int(len(r.AntiCommunity)) + " vertices with no edge among them", verdict}
}
