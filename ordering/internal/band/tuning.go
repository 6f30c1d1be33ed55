package band

// The engine's tuned constants. Each comment says what its constant trades.

// The rounds. Effort is counted in passes over a component's vertices and edges.
const (
	firstWork      = 5e6 // effort times the graph's size, in the first round
	minEffort      = 20
	maxFirstEffort = 1000
	fullEffort     = 4000 // beyond this, more runs do about as well as longer ones
	effortGrowth   = 3    // from round to round, up to the full effort

	huge = 1 << 22 // vertices and edges, from which a run takes seconds

	// A graph is shallow if it is less than this many bandwidths long.
	maxShallow = 7
)

// A run. Most of its effort goes to the stages that move all vertices at once, and the rest to the
// annealer.
const (
	movingShare = 0.7

	// These are shares of the moving stages' work.
	startShare  = 0.25
	middleShare = 0.15 // for a level between, times the root of its relative size
	finishShare = 0.65

	coarsest       = 270  // vertices; a smaller level has lost too much of the graph's shape
	maxLevelPasses = 1000 // more gain nothing above the finest level
	smoothings     = 2    // of a fresh or inherited layout

	projectionsPerStart = 110 // fewer make more starts, each less settled
	centroidsPerStart   = 55
	minCentroids        = 20 // whatever the effort, because nothing else finds a shallow graph's outline
)

// The centroid method.
const (
	steepest         = 22      // the last step's logarithm of the longest edge's weight over the shortest's
	dampingGrowth    = 1.0 / 3 // with that logarithm, since steep weights make a vertex overshoot
	inertia          = 0.5     // holds a vertex whose edges are all short
	centroidMomentum = 0.5     // the share of its last move that a vertex repeats

	rowsAtOnce = 64      // whose cache misses overlap
	weightBins = 1 << 11 // of lengths; more are finer, and leave the cache
)

// A projection. Each first value leads to its last over the steps.
const (
	// The target follows the length that this share of the vertices' longest edges exceed.
	firstOutliers, lastOutliers = 0.05, 0.009

	// minTypical keeps that length at this share of the best bandwidth. Where a few edges are far
	// longer than the rest, as near the root of a tree, a lower target would flatten the layout.
	minTypical = 0.7

	// How far below that length the target lies: at first from a fresh layout, from the centroid
	// method's and from an inherited one, and at last. More reaches farther, and undoes more.
	startReach   = 0.39
	shallowReach = 0.3
	refineReach  = 0.15
	lastReach    = 0.028

	firstMomentum, lastMomentum = 0.87, 0.91
	firstJitter                 = 0.07 // of that length; it falls to 0

	maxBins = 512 // of the histogram of lengths; more are finer, and slower to search
)

// The annealer.
const (
	temperature  = 0.33 // in positions of excess
	focus        = 160  // in 256: the share of moves that start from a critical vertex
	weightGain   = 0.5  // for each round that an edge stays too long
	moveOverhead = 4    // the work of a move beyond its edges
	maxBonus     = 2    // the further work that it may earn by narrowing the order, in its own
)

// The proofs. Their work is counted in the vertices and entries that they read.
const (
	tiny     = 8    // vertices; such a component is always solved exactly
	maxProof = 2000 // vertices; a larger component is beyond branch and bound

	firstProofWork = 1_000_000

	// proofShare is the work that proofs earn for each vertex and edge that a run of the timed part
	// passes. It comes to about a tenth of the time.
	proofShare = 0.1
)
