package analysis

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph/graphio"
)

// A Report is what is known of a file. Vertices go by the file's own labels.
type Report struct {
	Format    graphio.Format `json:"format"`
	Vertices  int            `json:"vertices"`
	Edges     int            `json:"edges"`
	Weighted  bool           `json:"weighted"`
	MaxDegree int            `json:"max_degree"`
	Notes     []string       `json:"notes"`   // the reader's
	Skipped   []string       `json:"skipped"` // the steps that were sampled or left out, and why

	Components     Components  `json:"components"`
	Orderings      []Ordering  `json:"orderings"`
	BandwidthLower int         `json:"bandwidth_lower"`
	Width          *Width      `json:"width,omitempty"` // nil for no vertices
	QMatrix        QMatrix     `json:"qmatrix"`
	Bipartition    Bipartition `json:"bipartition"`
	Dense          *Dense      `json:"dense,omitempty"` // nil if skipped
	AntiCommunity  []string    `json:"anti_community"`
}

// Components describes the connected components.
type Components struct {
	Count   int     `json:"count"`
	Largest int     `json:"largest"`
	Cuts    []int32 `json:"cuts"` // where each ends in the RCM order
}

// An Ordering is an order with its measures.
type Ordering struct {
	Name      string   `json:"name"`
	Bandwidth int      `json:"bandwidth"`
	Profile   int64    `json:"profile"`
	Wavefront int      `json:"wavefront"`
	Order     []string `json:"order,omitempty"`
}

// Width holds BFS widths. Unless Exact, Max and Diameter are at least, and Min at most, the
// values given.
type Width struct {
	Root           string `json:"rcm_root"` // of the largest component
	FromRoot       int    `json:"from_rcm_root"`
	Exact          bool   `json:"exact"`
	Max            int    `json:"max"`
	Min            int    `json:"min"`
	Diameter       int    `json:"diameter"`
	BandwidthLower int    `json:"bandwidth_lower"`
	BandwidthUpper int    `json:"bandwidth_upper"`
}

// QMatrix sums up the Q-matrix.
type QMatrix struct {
	Rows       int `json:"rows"`
	Columns    int `json:"columns"`
	Entries    int `json:"entries"`
	HalfDegree int `json:"half_degree"` // where the largest component reaches half its size
}

// A Bipartition is two sides, each from its most certain vertex.
type Bipartition struct {
	V1              []string `json:"v1"`
	V2              []string `json:"v2"`
	FrustratedEdges int      `json:"frustrated_edges"`
	Frustration     float64  `json:"frustration"`
}

// Dense is the outcome of the paper's dense method.
type Dense struct {
	Bipartition
	Zeros int `json:"zeros"`
}

// String returns the report for a person to read.
func (r *Report) String() string {
	var b strings.Builder
	n := table.Int[int]
	section := func(title string, lines ...string) {
		for _, line := range lines {
			fmt.Fprintf(&b, "%-16s%s\n", title, line)
			title = ""
		}
	}
	kind := ""
	if r.Weighted {
		kind = "weighted "
	}
	section("Graph", fmt.Sprintf("%v: %s vertices, %s %sedges, largest degree %s", r.Format, n(r.Vertices), n(r.Edges), kind, n(r.MaxDegree)))
	section("Notes", r.Notes...)
	section("Components", fmt.Sprintf("%s, the largest with %s vertices", n(r.Components.Count), n(r.Components.Largest)))
	section("Orderings", r.orderingLines()...)
	if w := r.Width; w != nil {
		atLeast, atMost := "at least ", "at most "
		if w.Exact {
			atLeast, atMost = "", ""
		}
		section("BFS width",
			fmt.Sprintf("%s%s, minimum %s%s; diameter %[1]s%[5]s", atLeast, n(w.Max), atMost, n(w.Min), n(w.Diameter)),
			fmt.Sprintf("%s from the RCM root, %.60q", n(w.FromRoot), w.Root),
			fmt.Sprintf("the layers put the best bandwidth between %s and %s", n(w.BandwidthLower), n(w.BandwidthUpper)))
	}
	section("Q-matrix",
		fmt.Sprintf("%s × %s with %s nonzeros in Q*", n(r.QMatrix.Rows), n(r.QMatrix.Columns), n(r.QMatrix.Entries)),
		fmt.Sprintf("the largest component is half grown at degree %s", n(r.QMatrix.HalfDegree)))
	section("Bipartition", r.describe(r.Bipartition))
	if r.Dense != nil {
		section("Dense method", fmt.Sprintf("%s; %s zero eigenvalues", r.describe(r.Dense.Bipartition), n(r.Dense.Zeros)))
	}
	section("Anti-community", n(len(r.AntiCommunity))+" vertices with no edge among them")
	section("Not in full", r.Skipped...)
	return singular.Replace(b.String())
}

var singular = strings.NewReplacer(" 1 vertices", " 1 vertex", " 1 edges", " 1 edge", " 1 weighted edges", " 1 weighted edge", " 1 nonzeros", " 1 nonzero", " 1 zero eigenvalues", " 1 zero eigenvalue")

func (r *Report) orderingLines() []string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 0, ' ', tabwriter.AlignRight)
	fmt.Fprint(w, "\t  bandwidth\t  profile\t  wavefront\t\n")
	for _, o := range r.Orderings {
		fmt.Fprintf(w, "%-7s\t  %s\t  %s\t  %s\t\n", o.Name, table.Int(o.Bandwidth), table.Int(o.Profile), table.Int(o.Wavefront))
	}
	_ = w.Flush() // a strings.Builder cannot fail
	verdict := "no ordering has a bandwidth below " + table.Int(r.BandwidthLower)
	if slices.ContainsFunc(r.Orderings, func(o Ordering) bool { return o.Bandwidth == r.BandwidthLower }) {
		verdict += ", so that is optimal"
	}
	return strings.Split(b.String()+verdict, "\n")
}

func (r *Report) describe(b Bipartition) string {
	text := fmt.Sprintf("sides of %s and %s; %s edges frustrated (%.1f%%)", table.Int(len(b.V1)), table.Int(len(b.V2)), table.Int(b.FrustratedEdges), 100*float64(b.FrustratedEdges)/float64(max(r.Edges, 1)))
	if r.Weighted {
		text += ", of weight " + table.Float(b.Frustration)
	}
	return text
}
