package amd

// The engine's tuned constants. Each comment says what its constant trades.
const (
	// A row is dense above denseFactor·√n neighbours. Keeping one in the graph costs the square
	// of its degree, and leaving it out hides it from its neighbours' degrees.
	denseFactor = 10

	// hubLength is the longest list that is always kept up to date. Leaving longer ones stale makes
	// a matrix with a border of nearly dense rows twenty times faster.
	hubLength = 64

	// A hub's list is read again once the pivot's degree is within a margin of its own. The narrow
	// one is faster and can cost a few percent of fill, so it serves only after hubs' lists have had
	// patientReads entries read, which takes some tens of milliseconds.
	wideMargin   = 128
	narrowMargin = 16
	patientReads = 1 << 24

	// A clique of hugeClique variables or more takes in further pivots of its own, if they make it
	// grow by at most one part in batchSlack. Their columns may be longer by as much, and in return
	// the clique is updated once for all of them. That saves a third of the time on random networks.
	hugeClique = 2048
	batchSlack = 64

	// Scores by fill have keysPerDegree buckets for each unit of their square roots. With one, ties
	// cost half a percent of fill; more than this only lengthen the search for the least.
	keysPerDegree = 4

	// A pass over a clique fetches touchAhead variables at a time, from that place on. Shorter
	// cliques are mostly in the cache already.
	touchAhead = 32

	// The weights and tallies of up to cachedNodes nodes are not fetched ahead, which would only cost time.
	cachedNodes = 1 << 18

	// The table of twins has 2^spareBits buckets or more for each variable: clearing them is
	// cheaper than following chains.
	spareBits = 2
)
