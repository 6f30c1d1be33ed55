package analysis

import (
	"github.com/strata/strata/graph/graphio"
)

// A Report is what is known of a file. Vertices go by the file's own labels.
type Report struct {
	Format    graphio.Format `json:"format"`
	Vertices  int            `json:"vertices"`
	Edges     int            `json:"edges"`
	Weighted  bool           `json:"weighted"`
	MaxDegree int            `json:"max_degree"`
	Signs     *Signs         `json:"signs,omitempty"` // nil unless the network is signed
	Notes     []string       `json:"notes"`           // the reader's
	Skipped   []string       `json:"skipped"`         // the steps that were sampled or left out, and why

	Components         Components  `json:"components"`
	Orderings          []Ordering  `json:"orderings"`
	BandwidthLower     int         `json:"bandwidth_lower"`
	Width              *Width      `json:"width,omitempty"` // nil for no vertices
	QMatrix            QMatrix     `json:"qmatrix"`
	Bipartition        Bipartition `json:"bipartition"`
	FrustrationLower   float64     `json:"frustration_lower"`
	Dense              *Dense      `json:"dense,omitempty"` // nil if skipped
	AntiCommunity      []string    `json:"anti_community"`
	AntiCommunityUpper int         `json:"anti_community_upper"`
}

// Signs counts the edges of a signed network. A pair with both signs is in both counts.
type Signs struct {
	Positive int `json:"positive"`
	Negative int `json:"negative"`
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
	Fill      int64    `json:"fill"`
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
