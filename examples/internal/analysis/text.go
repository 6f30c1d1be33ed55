package analysis

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/strata/strata/examples/internal/table"
)

// String returns the report for a person to read.
func (r *Report) String() string {
	var b strings.Builder
	section := func(title string, lines ...string) {
		for _, line := range lines {
			fmt.Fprintf(&b, "%-16s%s\n", title, line)
			title = ""
		}
	}
	section("Graph", r.graphLine())
	section("Notes", r.Notes...)
	section("Components", r.Components.line())
	section("Orderings", r.orderingLines()...)
	if r.Width != nil {
		section("BFS width", r.Width.lines()...)
	}
	section("Q-matrix", r.QMatrix.lines()...)
	section("Bipartition", r.sidesLine(r.Bipartition))
	if r.Dense != nil {
		section("Dense method", r.sidesLine(r.Dense.Bipartition)+"; "+table.Int(r.Dense.Zeros)+" zero eigenvalues")
	}
	section("Anti-community", table.Int(len(r.AntiCommunity))+" vertices with no edge among them")
	section("Not in full", r.Skipped...)
	return singular.Replace(b.String())
}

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
	return fmt.Sprintf("%v: %s vertices, %s %s, largest degree %s",
		r.Format, table.Int(r.Vertices), table.Int(r.Edges), edges, table.Int(r.MaxDegree))
}

func (c Components) line() string {
	return fmt.Sprintf("%s, the largest with %s vertices", table.Int(c.Count), table.Int(c.Largest))
}

func (r *Report) orderingLines() []string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 0, ' ', tabwriter.AlignRight)
	fmt.Fprint(w, "\t  bandwidth\t  profile\t  wavefront\t\n")
	for _, o := range r.Orderings {
		fmt.Fprintf(w, "%-7s\t  %s\t  %s\t  %s\t\n",
			o.Name, table.Int(o.Bandwidth), table.Int(o.Profile), table.Int(o.Wavefront))
	}
	_ = w.Flush() // a strings.Builder cannot fail
	verdict := "no ordering has a bandwidth below " + table.Int(r.BandwidthLower)
	if slices.ContainsFunc(r.Orderings, func(o Ordering) bool { return o.Bandwidth == r.BandwidthLower }) {
		verdict += ", so that is optimal"
	}
	return strings.Split(b.String()+verdict, "\n")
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
	return []string{
		fmt.Sprintf("%s × %s with %s nonzeros in Q*", table.Int(q.Rows), table.Int(q.Columns), table.Int(q.Entries)),
		"the largest component is half grown at degree " + table.Int(q.HalfDegree),
	}
}

func (r *Report) sidesLine(b Bipartition) string {
	percent := 100 * float64(b.FrustratedEdges) / float64(max(r.Edges, 1))
	text := fmt.Sprintf("sides of %s and %s; %s edges frustrated (%.1f%%)",
		table.Int(len(b.V1)), table.Int(len(b.V2)), table.Int(b.FrustratedEdges), percent)
	if r.Weighted {
		text += ", of weight " + table.Float(b.Frustration)
	}
	return text
}
