package graph

// keyed is a list of keys, which sort as unsigned numbers, each perhaps with a weight.
type keyed struct {
	keys    []Vertex
	weights []float64 // nil if there are none
}

func newKeyed(size int64, weighted bool) keyed {
	k := keyed{keys: make([]Vertex, size)}
	if weighted {
		k.weights = make([]float64, size)
	}
	return k
}

func (k keyed) slice(lo, hi int64) keyed {
	k.keys = k.keys[lo:hi]
	if k.weights != nil {
		k.weights = k.weights[lo:hi]
	}
	return k
}

func (k keyed) copyFrom(other keyed) {
	copy(k.keys, other.keys)
	copy(k.weights, other.weights)
}

const (
	digitBits = 11
	digitMask = 1<<digitBits - 1

	minRadixKeys = 128 // fewer do not pay for the tables
)

// sortKeyed sorts src into dst, which is as long. It spoils src.
func sortKeyed(dst, src keyed) {
	if len(src.keys) < minRadixKeys {
		insertSorted(dst, src)
		return
	}
	var counts [3][1 << digitBits]int64
	for _, key := range src.keys {
		counts[0][key&digitMask]++
		counts[1][key>>digitBits&digitMask]++
		counts[2][uint32(key)>>(2*digitBits)]++
	}
	sortByDigit(dst, src, 0, &counts[0])
	sortByDigit(src, dst, digitBits, &counts[1])
	sortByDigit(dst, src, 2*digitBits, &counts[2])
}

// sortByDigit is a stable counting sort by the digit at shift. It spoils that digit's counts.
func sortByDigit(dst, src keyed, shift uint, counts *[1 << digitBits]int64) {
	var total int64
	for digit, count := range counts {
		counts[digit] = total
		total += count
	}
	shift %= 32 // which spares a test at each use
	keys, weights := dst.keys, dst.weights
	if weights == nil {
		for _, key := range src.keys {
			next := &counts[uint32(key)>>shift&digitMask]
			keys[*next] = key
			*next++
		}
		return
	}
	for i, key := range src.keys {
		next := &counts[uint32(key)>>shift&digitMask]
		keys[*next], weights[*next] = key, src.weights[i]
		*next++
	}
}

// insertSorted is an insertion sort of src into dst.
func insertSorted(dst, src keyed) {
	for i, key := range src.keys {
		at := i
		for ; at > 0 && uint32(dst.keys[at-1]) > uint32(key); at-- {
			dst.keys[at] = dst.keys[at-1]
		}
		dst.keys[at] = key
		if src.weights != nil {
			copy(dst.weights[at+1:], dst.weights[at:i])
			dst.weights[at] = src.weights[i]
		}
	}
}
