package walk

import (
	"encoding/binary"
	"math/bits"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/lanes"
	"github.com/strata/strata/internal/scratch"
)

const (
	// Batch is the most rows that are scanned together. More overlap more cache misses, until
	// the first rows have left the cache before they are read.
	Batch = 128

	minBatch   = 4    // fewer rows are not worth copying or fetching ahead
	maxEntries = 1024 // that are copied together
	stride     = 8    // entries that are copied, or tested, at once

	// longRow is the mean degree from which testing a row in place beats copying it.
	longRow = 24

	// CachedEntries is the size of graph up to which fetching ahead costs more than it saves.
	CachedEntries = 1 << 18
)

// A Scanner takes one step of a walk: it finds the unseen neighbours of some queued vertices.
//
// The obvious loop is slow on short rows for two reasons: the processor mispredicts where each row
// ends, and it makes each test of a mark wait for the appends before it. So short rows are first
// copied end to end, their marks are then gathered into words, and only the set bits are visited.
// In long rows nearly everything has been seen, and several marks are tested at once.
type Scanner struct {
	offsets []int64
	columns []graph.Vertex
	parents []uint8 // for each vertex found

	longRows bool
	batch    int // about as many rows as fill entries
	fetched  int // how many of the rows that are queued next have been fetched ahead

	entries [maxEntries + stride]graph.Vertex
	rows    [maxEntries + stride]uint8 // beside entries: where in the batch each came from
}

// Reset readies s for g.
func (s *Scanner) Reset(g *graph.Graph) {
	offsets, columns, _ := g.CSR()
	s.reset(offsets, columns, g.MaxDegree())
}

func (s *Scanner) reset(offsets []int64, columns []graph.Vertex, maxDegree int) {
	s.offsets, s.columns = offsets, columns
	meanDegree := len(s.columns) / len(s.offsets)
	s.longRows = meanDegree >= longRow
	s.batch = max(min(Batch, maxEntries/(meanDegree+2)), minBatch)
	s.fetched = 0
	s.parents = scratch.Resize(s.parents, maxFound(len(offsets)-1, maxDegree)+1)
}

// Release drops s's hold on its graph.
func (s *Scanner) Release() { s.offsets, s.columns = nil, nil }

// MaxFound returns the most vertices that one Scan of g can find.
func MaxFound(g *graph.Graph) int { return maxFound(g.NumVertices(), g.MaxDegree()) }

func maxFound(n, maxDegree int) int { return maxDegree + min(maxEntries, n-maxDegree) }

// Scan reads the rows of one or more leading vertices of queued, and returns how many. It sets
// seen to 1 for their unseen neighbours and writes those to dst, in the order of the rows. Dst
// needs a spare slot beyond them.
//
// The second result holds, for each vertex written, its parent's index in queued. It lasts until
// the next Scan.
func (s *Scanner) Scan(dst, queued []graph.Vertex, seen []uint8) (used int, parents []uint8) {
	if len(queued) >= minBatch {
		used, parents = s.scanBatch(dst, queued, seen)
		s.fetched = min(len(queued), 2*s.batch) - used
		return used, parents
	}
	s.fetched = 0
	parents = s.parents
	found := 0
	for used < len(queued) && found < maxEntries {
		found = claimFor(used, dst, parents, found, s.row(queued[used]), seen)
		used++
	}
	return used, parents[:found]
}

func (s *Scanner) row(v graph.Vertex) []graph.Vertex { return s.columns[s.offsets[v]:s.offsets[v+1]] }

// claim appends the unseen vertices of row to dst[:found], and returns the new length. Whether one
// is unseen is close to a coin toss, so each is written and only an unseen one is kept.
func claim(dst []graph.Vertex, found int, row []graph.Vertex, seen []uint8) int {
	for _, u := range row {
		dst[found] = u
		found += int(seen[u] ^ 1)
		seen[u] = 1
	}
	return found
}

// claimFor is like claim, and notes the parent beside each vertex.
func claimFor(parent int, dst []graph.Vertex, parents []uint8, found int, row []graph.Vertex, seen []uint8) int {
	for _, u := range row {
		dst[found] = u
		parents[found] = uint8(parent)
		found += int(seen[u] ^ 1)
		seen[u] = 1
	}
	return found
}

// scanBatch is Scan for enough rows to be worth copying or fetching ahead.
func (s *Scanner) scanBatch(dst, queued []graph.Vertex, seen []uint8) (used int, parents []uint8) {
	batch := queued[:min(len(queued), s.batch)]
	if len(s.columns) > CachedEntries {
		// The next batch arrives while this one is read.
		ahead := queued[:min(len(queued), 2*s.batch)]
		lanes.PrefetchRows(s.offsets, s.columns, ahead[min(s.fetched, len(ahead)):])
	}
	if s.longRows {
		return s.scanInPlace(dst, batch, seen)
	}
	used, count := s.copyRows(batch)
	if used == 0 {
		return s.scanInPlace(dst, batch[:1], seen)
	}
	return used, s.claimEntries(dst, count, seen)
}

// copyRows copies as many leading rows as fit to s.entries, and returns how many rows and entries.
// It copies whole strides, and the next row overwrites the excess.
func (s *Scanner) copyRows(batch []graph.Vertex) (used, count int) {
	const half, everyByte = stride / 2, 0x0101010101010101
	offsets, columns := s.offsets, s.columns
	for i, v := range batch {
		lo, hi := int(offsets[v]), int(offsets[v+1])
		end := count + hi - lo
		if end > maxEntries || hi > len(columns)-stride {
			return i, count
		}
		for ; count < end; count += stride {
			from := (*[stride]graph.Vertex)(columns[lo : lo+stride])
			to := (*[stride]graph.Vertex)(s.entries[count : count+stride])
			// The compiler moves a half in one instruction, and would call a function for the whole.
			*(*[half]graph.Vertex)(to[:half]) = [half]graph.Vertex(from[:half])
			*(*[half]graph.Vertex)(to[half:]) = [half]graph.Vertex(from[half:])
			binary.LittleEndian.PutUint64(s.rows[count:count+stride], uint64(i)*everyByte)
			lo += stride
		}
		count = end
	}
	return len(batch), count
}

// claimEntries writes the first sight of each unseen vertex among s.entries[:count] to dst.
func (s *Scanner) claimEntries(dst []graph.Vertex, count int, seen []uint8) (parents []uint8) {
	parents = s.parents
	found := 0
	for first := 0; first < count; first += 64 {
		fresh := mark(s.entries[first:min(first+64, count)], seen)
		for ; fresh != 0; fresh &= fresh - 1 {
			i := first + bits.TrailingZeros64(fresh)
			dst[found] = s.entries[i]
			parents[found] = s.rows[i]
			found++
		}
	}
	return parents[:found]
}

// mark marks up to 64 vertices as seen, and returns a word with bit i set if vs[i] was not.
// Out of line, it has the registers to itself.
//
//go:noinline
func mark(vs []graph.Vertex, seen []uint8) (fresh uint64) {
	var before uint64
	for _, u := range vs {
		before = 2*before + uint64(seen[u])
		seen[u] = 1
	}
	return bits.Reverse64(^before) >> (64 - len(vs))
}

// scanInPlace is Scan for long rows.
func (s *Scanner) scanInPlace(dst, batch []graph.Vertex, seen []uint8) (used int, parents []uint8) {
	parents = s.parents
	found := 0
	for _, v := range batch {
		row := s.row(v)
		for len(row) > 0 {
			if len(row) >= stride {
				row = skipSeen(row, seen)
			}
			group := row[:min(len(row), stride)]
			row = row[len(group):]
			found = claimFor(used, dst, parents, found, group, seen)
		}
		used++
		if found >= maxEntries {
			break
		}
	}
	return used, parents[:found]
}

// skipSeen returns what is left of a row of at least one stride, from the first stride that holds
// an unseen vertex. Its last stride may overlap the one before.
func skipSeen(row []graph.Vertex, seen []uint8) []graph.Vertex {
	last := len(row) - stride
	for i := 0; ; i = min(i+stride, last) {
		u := row[i : i+stride]
		low := seen[u[0]] & seen[u[1]] & seen[u[2]] & seen[u[3]]
		high := seen[u[4]] & seen[u[5]] & seen[u[6]] & seen[u[7]]
		if low&high == 0 {
			return row[i:]
		}
		if i == last {
			return nil
		}
	}
}
