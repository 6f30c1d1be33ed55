package dissect

// The engine's tuned constants. Each comment says what its constant trades.
const (
	// maxSimplicialDegree is the most neighbours that are tested for a clique, at a cost of their square.
	maxSimplicialDegree = 16

	// A part of up to a leaf's size is ordered greedily. Halving that saves about a third of a percent
	// of fill, for a tenth more time.
	fixedLeafSize = 250
	timedLeafSize = 80

	// A component is not dissected if no column of its greedy order is longer than shortColumns.
	// Separators have little to gain on one so thin, and take several times as long.
	shortColumns = 40

	// Nor is one whose greedy order leaves more than fullShare of a full factor, and which therefore has
	// no separator to speak of.
	fullShare = 0.9

	// The greedy order is tried on a part if on its pieces it lags by at most this share of the fill.
	// It seldom catches up on a larger part, and each try costs about as much as a separator.
	maxGreedyLag = 0.01

	// A part with more than topShare of its component's vertices gets topTries separators to choose
	// from. The first few cause most of a solid mesh's fill.
	topShare = 0.3
	topTries = 2

	// The pieces of a part below parallelSize vertices are not worth other goroutines.
	parallelSize = 1000

	// Coarsening ends at coarsestSize vertices, where a separator is grown from each of several
	// seeds. It also ends once the levels have maxLevelEntries times the part's entries, which only
	// a graph without small separators reaches, and which keeps time and memory linear.
	coarsestSize    = 60
	seeds           = 4
	maxLevelEntries = 6

	// A side with less than fairShare of the vertices raises a separator's cost steeply, and one with
	// leastShare rules it out. Lower shares let the cost decide more, and make the recursion deeper.
	fairShare  = 0.2
	leastShare = 0.05

	// haloMass is the mass of a part's contacts with its halo, over that of its vertices. It makes a
	// separator share out the halo, which lengthens the columns of every later separator that it meets.
	haloMass = 1.0

	// A pass ends after patience moves in vain for each vertex of the separator, or once the cost is
	// maxClimb times the best. Crossing a wide plateau matters on solid meshes.
	patience  = 5
	maxClimb  = 1.3
	maxPasses = 6

	// The timed part orders subtrees again, down to smallestSubtree vertices. Each stage's are smaller
	// than the last's by subtreeStep.
	smallestSubtree = 30
	subtreeStep     = 2.0

	// The first stage's subtrees are small enough to be ordered firstStageTries times in the time left.
	firstStageTries = 3.0

	// Once the caller's context has ended, the latest gains are counted and kept only on a graph of up
	// to promptEdges edges, where that takes some tens of milliseconds.
	promptEdges = 1 << 20

	// A subtree of fewer than minSubtree vertices is not worth a try.
	minSubtree = 4
)
