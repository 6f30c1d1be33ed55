package profile

// The engine's tuned constants. Each comment says what its constant trades.
const (
	// minDenseRatio is how far above the mean the highest degree must be for a border to be tried.
	// The degrees of a mesh stay below it, and each trial takes the time of Sloan's algorithm.
	minDenseRatio = 4

	// From minScreenedEdges on a trial takes seconds, and is made only if the layers without the border
	// cost at most maxLayerCost of what they cost with it, or the rest has at most maxForestEdges for each
	// vertex. That test can miss a large gain, so smaller components are always tried.
	minScreenedEdges = 1 << 22
	maxLayerCost     = 2.0 / 3
	maxForestEdges   = 2

	// The sweeps of each level: in the first round, and at most. Beyond that, more attempts do
	// about as well as longer ones.
	firstSweeps = 12
	maxSweeps   = 200

	coarsest = 40 // vertices; a smaller level has lost the graph's shape

	// The outline of an order is settled on the coarse levels, where trying again is cheap. So the
	// first level with this many times fewer vertices than the finest is solved several times over.
	outlineShrinkage = 12
	outlines         = 4

	// maxStageShare is the most that a refined level may cost, of the next. Around hubs, coarsening
	// merges few edges, and every level would otherwise cost as much as the finest.
	maxStageShare = 0.62

	smoothings = 3 // of the positions that a level inherits

	firstTemperature = 4 // in squared mean sizes; it falls to 0

	// workPerVertex is the most slots that a sweep may read for each vertex and edge, on average. It
	// keeps the time linear where the front grows with the graph.
	workPerVertex = 45

	// maxInsertionSort is the most handovers of a move that are sorted by insertion.
	maxInsertionSort = 32

	// maxReach is the most slots that one move passes. Longer moves gain little on meshes and
	// would make a sweep quadratic around hubs.
	maxReach = 1000

	// maxLoss is how far an advance goes into the red in the hope of gains beyond, in mean sizes.
	maxLoss = 25
)

// A haste is how many vertices of the front Sloan's algorithm gives to keep up with its guide, for
// each front's worth of vertices that it lags. No one value suits every graph.
var hastes = [...]float64{2, 0.6}
