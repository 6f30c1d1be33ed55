package maxcut

import "time"

// This file holds every tuned constant of the engine. Work is counted in entries of rows, and a
// pass or a sweep is the work of one visit to each vertex.

// The size of a model.
const (
	entriesPerVertex = 4      // that take as long to visit as a row itself
	samples          = 1 << 9 // vertices or couplings that stand for all

	maxTiny       = 12 // vertices, up to which trying every split is cheaper than a search
	maxEnumerated = 18 // up to which branch and bound proves splits that the packing cannot
	maxExact      = 32 // up to which it is tried for a given size of V1

	largeModel = 1 << 20 // work from which a model outgrows the cache, so that rebuilding it is slow
	hugeModel  = 1 << 24 // work from which a round takes about a second
)

// Reductions. A step rebuilds every row, so it must remove a vertex for each so much work. That keeps
// the cost linear where the rules only nibble at the ends of a long graph.
const (
	inputRemovalWork  = 400     // the input's kernel is swept many times
	coarseRemovalWork = 60      // and a coarse level few
	spareWork         = 1 << 16 // for all the steps that remove less
)

// The fixed part of a search. Each step gets the passes that its work pays for, between a least and
// a most, so that small graphs are searched well and large ones in a bounded number of passes.
const (
	// A short round has enough sweeps for small regions to order, and leaves the rest to recombination.
	shortWork      = 4e7
	minShortSweeps = 18
	maxShortSweeps = 60

	// An expander's is longer, since sweeps are all that help it.
	expanderWork      = 1.5e9
	maxExpanderSweeps = 150

	// On a huge, dense piece, each sweep beyond denseSweeps gains only about a 50,000th of the cost.
	denseDegree = 256
	denseSweeps = 36

	// Short rounds go on while they gain a share of the cost. That is soon over on a random graph,
	// and on a nearly bipartite one lasts as long as there are walls.
	maxFirstRounds = 8
	minGain        = 0.02
	minHugeGain    = 0.5

	// A long run is what suits a random graph.
	longWork            = 4e7
	maxLongSweeps       = 1000
	longSweepsPerVertex = 2 // at most, since a small graph orders sooner

	// The greedy packing gets more work on a piece that weighs minWeightPerCost times its cost, since
	// there it mostly ends in a proof, unless that work pays for too few passes.
	minProvingPasses = 20
	greedyWork       = 2.5e7
	provingWork      = 2.5e8
	minWeightPerCost = 12
	minGreedyPasses  = 6
	maxGreedyPasses  = 120

	// On an expander of more work than this, the packing waits for the timed part. It would triple the
	// call's memory, and the search for each cycle is so long there that it finds few.
	maxPackedExpander = 1 << 26

	packingWork      = 2.5e6
	minPackingPasses = 30
	maxPackingPasses = 4000

	// Unless the bound is within so many typical couplings of the cost, the packing is also
	// limited by the vertices.
	maxClosableGap         = 40
	verticesPerPackingPass = 8
)

// The timed part. A long limit is spent in stages, so that an easy proof comes early.
const (
	firstStage = time.Second

	boundShare = 0.04 // of a stage, for the bound before anything is known of its prospects
	runShare   = 0.97 // of the time left, for chains and for their runs; the rest is for recombining

	shortShare       = 0.75 // of a chain's time, at most, for short rounds
	maxIdleRounds    = 2    // short ones in a row without a gain
	timedShortSweeps = 100
	sweepsPerVertex  = 30 // in a long run; beyond that several runs do better than one

	// The bound gets up to promisingShare of one worker while it is above promisingBound of the cost, or
	// has risen by minTrend of the cost in the last trendRounds.
	trendRounds    = 3
	minTrend       = 0.01
	promisingBound = 0.93
	promisingShare = 0.7
)

// Annealing. Temperatures are in units of cost.
const (
	hotField     = 0.4  // the first over the typical field, a little above where splits begin to freeze
	coldCoupling = 0.15 // the last over the typical coupling, where single edges freeze

	// The last temperature lies between these shares of the first.
	minCold = 1.0 / 32
	maxCold = 0.5

	// maxFieldRatio is how far a vertex's own field may be from the typical one before it gets a
	// temperature of its own. Without that, a light row's couplings would round to 0 in 16 bits.
	maxFieldRatio = 6

	// A long run stops so many times to replace its worst splits by copies of its best.
	selections         = 40
	replaced           = 4
	minSelectionSweeps = 100 // between two, since each costs several

	quenchSweeps = 2   // at zero temperature, which end a run
	frozenShare  = 0.7 // of the edges, which ends a short run on a large model

	// maxDescents bounds the passes of a descent. Rising weights along a path can make each pass undo
	// the last, so that there would be as many as vertices.
	maxDescents = 32

	// Couplings are of two scales if minScaleGap powers of two between them are unused, and the
	// lighter ones are at least one in maxEntriesPerLight.
	minScaleGap        = 3
	maxEntriesPerLight = 64
	maxScales          = 4 // that have runs of their own; recombination sees to lighter ones
)

// Recombination, in shares of a level's vertices that the next one keeps.
const (
	coarseShare    = 0.4 // the aim
	largeShare     = 0.2 // the aim on a large model, so that all its levels cost little more than the first
	maxCoarseShare = 0.7 // beyond which the level is not made
)

// Telling an expander.
const (
	minExpander = 1 << 18 // work, below which every graph gets a long run anyway

	// Balls of ballSize vertices are grown from so many roots. In an expander most of such a ball is
	// still its rim, and in a mesh of three dimensions a fifth.
	balls       = 8
	ballSize    = 1 << 12
	minRimShare = 0.5

	minLinkOverlap = 0.85 // two splits that agree on more of the edges differ by clusters
)

// The processor and its memory.
const (
	sortWindow = 1 << 11 // vertices that are near enough in memory to be swept in any order
	maxSorted  = 63      // the degree above which a mispredicted branch no longer matters
	maxCached  = 800_000 // entries, beyond which reading them in order matters more than prediction

	// A run of vertices is swept as this many interleaved strands of as many vertices, so that on a
	// mesh no update has to wait for the one before.
	strands = 4

	// From teamModel work on, a sweep has this many teams, each of which takes a stretch of the rows
	// in each of this many phases. Two stretches of a phase do not see each other's moves, which acts
	// like heat, so more phases make a truer sweep, and fewer a quicker one.
	teamModel = 1 << 22
	teams     = 2
	phases    = 32
)

// The greedy packing.
const (
	// Short cycles use up the fewest edges, so all searches first get firstReach entries, and those
	// that fail get more in each further pass. Slow growth keeps cycles short, and quick growth repeats less.
	firstReach       = 64
	slowReachGrowth  = 2
	quickReachGrowth = 16
	maxReach         = 1 << 50

	// A pass is futile if it fills fewer than one edge in maxTriesPerFill. After minTries it leaves the
	// rest to the next.
	maxTriesPerFill = 16
	minTries        = 1 << 10

	largeClique = 5 // vertices, from which a clique asks more of each edge than a triangle does

	// Above maxUnsampled work, one vertex in cliqueStride is tried first. The others follow only if those
	// took at most maxWorkPerCliqueEdge for each edge that they filled.
	maxUnsampled         = 1 << 16
	cliqueStride         = 64
	maxWorkPerCliqueEdge = 600

	entriesPerSearchedRow = 8       // that take as long as finding a row does
	entriesPerCliqueEdge  = 16      // and as loading an edge
	entriesPerLink        = 2       // and as looking for a link, which is out of order
	placesAtOnce          = 1 << 12 // that the finder of cliques allocates
)

// The fractional packing.
const (
	// penalty is the price of loading an edge to twice its capacity. A high one keeps the flows nearly
	// feasible, and a low one lets them move.
	penalty = 1.0

	// The search for new cycles gets so many passes of work in each round, or minCycleSearch if that is more.
	cycleSearchPasses = 10
	minCycleSearch    = 1e6

	cliqueRest     = 7     // rounds without a search for cliques, after one that found none
	maxCliquePrice = 0.7   // of an edge in a new clique; the demand of any is below ½ an edge
	minCliqueGain  = 0.001 // of a new clique's demand over its price, for each vertex
	linkWorth      = 0.01  // the price that one more candidate for a growing clique is worth

	passesPerRound  = 8     // over the flows, for each search for new ones
	passesPerUpdate = 2     // of the prices
	overRelaxation  = 1.2   // lengthens a step, which is short where some of its cycle's edges have no price
	minCapacity     = 1e-12 // the share of the cost below which an edge would only make the steps tiny

	// The programme counts as solved after maxStale rounds that together add less than minProgress.
	maxStale    = 50
	minProgress = 1e-5

	hopPrice      = 1e-4  // added to every edge's, so that among free paths the short ones win
	maxPrice      = 0.995 // of a new cycle, which keeps out those that add little
	cyclesPerRoot = 4     // that one tree may give
	queueWork     = 12    // of a vertex's way through the queue
	buckets       = 256   // trades the exactness of the search for the time to pass over empty ones
)

// Sides of a given size.
const (
	// The sweeps of a run, and the V-cycles of a job, in the fixed part.
	sizedWork      = 2e7
	minSizedSweeps = 30
	maxSizedSweeps = 1000
	cycleWork      = 2e6
	maxCycles      = 12

	// Rewards are tried until the pieces that the reductions leave add up to rewardWork. A tree leaves next to
	// none, and needs about ten trials. Two give a large graph most of what more would.
	rewardWork = 1 << 20
	minTrials  = 2
	maxTrials  = 16

	maxRewardGrowth = 2 // from one trial to the next, until one has made V1 large enough
	maxBranches     = 4 // that are turned to meet the size; each costs a pass

	freeShare     = 1.0 / 3 // of the timed part, for sides of any size, with a reward or without
	firstSizedJob = time.Second / 8

	warmHeat       = 0.5 // of a hot run's first temperature; a warm run keeps the best split's outline
	frozenCoupling = 10  // the multiple of the temperature from which an edge stays satisfied

	// A V-cycle's level is worth making if it keeps at most these shares of the vertices and, if it is
	// large, of the work. An expander sheds no edges, and has no blocks to find.
	maxLevelShare = 0.95
	maxWorkShare  = 0.8
	smallLevel    = 1 << 16 // work, below which a level is worth making however little it sheds

	fineOctaves   = 3   // the range of the fine, in powers of two
	blockSweeps   = 20  // lets dense blocks order within, and no more
	maxBlockShare = 0.5 // blocks for each vertex, beyond which they are of no use

	maxTriedEntries = 256 // of a level on which tryAll takes about as long as a tabu search

	// A tabu search looks at every vertex in each step. It takes tabuSteps for each vertex, or as many
	// as tabuWork pays for. A vertex that has moved stays for at least minTenure steps, and for up to
	// one for each tenureShare vertices.
	tabuSteps   = 8
	tabuWork    = 1 << 17
	minTenure   = 2
	tenureShare = 4

	maxRefinements = 4   // passes
	maxUphill      = 200 // moves without a gain, after which a pass gives up
)
