package indset

import "time"

// This file holds every tuned constant of the engine. Work is counted in entries of rows, and a pass
// is the work of one visit to each vertex.

// Reductions.
const (
	// Each step gets so many passes, where a small graph counts as one of leastSize. Few graphs need a
	// third of that; the limits keep the cost linear on the others.
	rulePasses     = 120
	matchingPasses = 100
	peelPasses     = 30
	leastSize      = 100_000

	worthRepeating = 100 // the rules are tried again if the crowns removed more than one vertex in so many
	arenaSlack     = 4   // one spare entry in so many saves most graphs from copying their rows

	// The test for unconfined vertices may take firstCredit in vain, and creditPerDrop more for each that
	// it finds. Where it works at all it works often, and on a large mesh or random graph it finds none.
	firstCredit   = 1e7
	creditPerDrop = 2000

	// These keep the cost of trying a rule near a vertex's degree.
	maxListedDegree = 6  // at which a vertex is examined again whenever it loses a neighbour
	maxConfining    = 8  // vertices in the set that the test for an unconfined vertex grows
	maxSearchedRow  = 64 // that is read on the chance that the test then succeeds

	// Branch and bound is tried on components of up to maxExact vertices. It gets exactPasses steps for
	// each of their vertices, and at least leastExactWork in all, which is some milliseconds.
	maxExact       = 256
	exactPasses    = 200
	leastExactWork = 500_000
)

// The cover with cliques.
const (
	// Growing a clique reads the row of each neighbour of a vertex. It stops after coverPasses, or after
	// fruitlessPasses on vertices that lie in no triangle, which are at most maxFruitlessWork: by then a
	// large graph has shown that it has few.
	coverPasses      = 40
	fruitlessPasses  = 4
	maxFruitlessWork = 2e7

	maxScanned = 64 // the longest row that is read to rank a candidate, as a multiple of their number

	// The fixed part regroups the cover as often as regroupWork pays for. Most of the gain comes in the
	// first few times.
	regroupWork = 5e6
	maxRegroups = 50
)

// Clause learning.
const (
	nearlyCovered   = 32  // Find tries it if the first set is within one part in so many of the bound
	learningPasses  = 40  // of work
	maxLearningWork = 5e7 // about a second's
	maxLearningSize = 4e6 // of a kernel; setting up a larger one would use much of that

	// restartUnit is the least number of conflicts between two restarts. Every second interval is twice
	// as long, every fourth four times, and so on.
	restartUnit = 100
)

// Rounds of local search.
const (
	// In the fixed part, a run gets as many sweeps as runWork pays for, within these bounds.
	runWork   = 8e7
	minSweeps = 120
	maxSweeps = 4000

	// A huge kernel gets one short run, which ends within about 1% of two full ones.
	huge       = 1 << 23
	hugeSweeps = 50

	firstRound     = 40 * time.Millisecond // of the timed part, at least
	usableShare    = 0.95                  // of a timed round; the rest is for merging
	maxTimedSweeps = 20_000                // beyond which several runs do better than one

	// The shares of a timed round that go to the bounds, in Find and in Bound.
	mostlySearching = 0.06
	mostlyProving   = 0.8
)

// The first and the last temperature of annealing, for sets of up to smallSet vertices and for others.
const (
	smallSet            = 200
	smallHot, smallCold = 0.245, 0.15
	largeHot, largeCold = 0.28, 0.08
)

// Ejection.
const (
	tightCover = 64 // it beats annealing only if the best set misses at most one clique in so many

	// Every clique's weight starts at baseWeight. A higher one makes the search more patient before it
	// accepts a loss.
	baseWeight = 10

	// When the weights have grown by maxMeanGrowth on average, their growth is halved. More memory suits
	// graphs with structure, and less suits random ones.
	maxMeanGrowth = 8

	tabuSteps      = 10 // for which an ejected vertex may not force its way back
	passesPerMerge = 20 // into the best set, which keeps one region's gain while another is torn up
)
