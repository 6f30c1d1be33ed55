package labels

const (
	// firstSlotBits trades the cost of the smallest table against its first doublings.
	firstSlotBits = 6

	// The pages of texts start small, for small files, and stop growing where the unused end of
	// the last one would begin to matter.
	minPage = 1 << 8
	maxPage = 1 << 16

	// groupSize is how many labels are fetched together. More keep the memory busier, until they
	// push one another out of the nearest cache.
	groupSize = 128
)
