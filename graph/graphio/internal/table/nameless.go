package table

import (
	"fmt"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file recognises lists that do not start with their vertex: the row for vertex i
// is the i-th. Only their symmetry can show them.

// namelessLists tries to count the rows from 0 and from 1, below a size line or none.
func (s *sample) namelessLists() []reading {
	mostTitles := oneIf(s.opts.Header != Absent)
	for titles := range min(mostTitles+1, len(s.rows)) {
		for base := range 2 {
			origin := s.rows[titles].line - base
			if !areMutualByLine(s.rows[titles:], origin, s.complete) {
				continue
			}
			f := s.frameOf(s.rows)
			f.takeTitles(titles)
			return []reading{{
				kind:     Lists,
				frame:    f,
				features: features{unusual: true, mutual: wholly, shape: raggedness(f.body)},
				lists:    ListForm{Nameless: true, Origin: origin},
				doubt:    fmt.Sprintf("read the rows as the neighbours of the vertices %d, %d and so on", base, base+1),
			}}
		}
	}
	return nil
}

// areMutualByLine reports whether each vertex is listed by all those that it lists, as
// far as the rows go, if a row's vertex is its line less origin.
func areMutualByLine(rows []row, origin int, complete bool) bool {
	// Rows of one length may be edges, and a few of those can be symmetric by chance.
	enough := fewRows
	if countWidths(rows) == 1 {
		enough = manyRows
	}
	last := uint64(rows[len(rows)-1].line - origin)
	waiting := make(map[[2]uint64]bool)
	mirrored := 0
	for _, r := range rows {
		vertex := uint64(r.line - origin)
		for _, cell := range r.cells {
			neighbor, ok := text.ParseUint(cell.text)
			switch {
			case !ok, neighbor > last && complete:
				return false
			case neighbor > last:
			case neighbor > vertex:
				waiting[[2]uint64{vertex, neighbor}] = true
			case waiting[[2]uint64{neighbor, vertex}]:
				delete(waiting, [2]uint64{neighbor, vertex})
				mirrored++
			default:
				return false
			}
		}
	}
	return len(waiting) == 0 && mirrored >= enough
}
