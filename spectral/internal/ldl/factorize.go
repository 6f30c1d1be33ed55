package ldl

import (
	"context"

	"github.com/strata/strata/internal/lanes"
)

// entriesPerCheck is how many entries of panels are computed between looks at the context.
const entriesPerCheck = 1 << 14

// Factorize computes the factor of the Laplacian less shift times the identity. It fails only with
// the context's error.
func (f *Factor) Factorize(ctx context.Context, shift float64) error {
	e := f.newEliminator(shift)
	unchecked := 0
	for i := range f.supernodes {
		s := &f.supernodes[i]
		e.eliminate(s)
		unchecked += int(s.width) * s.height()
		if unchecked >= entriesPerCheck {
			if err := ctx.Err(); err != nil {
				return err
			}
			unchecked = 0
		}
	}
	return nil
}

// EigenvaluesBelow returns how many eigenvalues are at most the shift, by Sylvester's law of inertia.
func (f *Factor) EigenvaluesBelow() int {
	count := 0
	for _, pivot := range f.pivots {
		if !(pivot > 0) {
			count++
		}
	}
	return count
}

// An eliminator computes one panel after another.
type eliminator struct {
	*Factor
	shift    float64
	place    []int32   // by row, where it is in the current panel
	places   []int32   // the same for the rows of one update
	products []float64 // up to four columns of an update
	factors  [4 * maxWidth]float64
}

func (f *Factor) newEliminator(shift float64) *eliminator {
	return &eliminator{
		Factor:   f,
		shift:    shift,
		place:    make([]int32, len(f.order)),
		places:   make([]int32, f.tallest),
		products: make([]float64, 4*lanes.WholeStrips(f.tallest)),
	}
}

func (e *eliminator) eliminate(s *supernode) {
	e.load(s)
	for _, u := range e.updates[s.updates:][:s.updateCount] {
		source := &e.supernodes[u.source]
		if source.width < minPanelWidth {
			e.addNarrow(s, source, int(u.from))
		} else {
			e.addWide(s, source, int(u.from))
		}
	}
	for k := range int(s.width) {
		e.addEarlierColumns(s, k)
		e.divide(s, k)
	}
}

// column returns the kth column of s's panel.
func (f *Factor) column(s *supernode, k int) []float64 {
	return f.values[s.values+k*s.height():][:s.height()]
}

// load fills s's panel with the graph's own weights.
func (e *eliminator) load(s *supernode) {
	for k := range s.width {
		e.place[s.first+k] = k
	}
	for k, i := range e.rowsBelow(s) {
		e.place[i] = s.width + int32(k)
	}
	clear(e.values[s.values:][:int(s.width)*s.height()])
	for k := range s.width {
		j := s.first + k
		column := e.column(s, int(k))
		for entry, end := e.g.Row(e.order[j]); entry < end; entry++ {
			if i := e.position[e.g.Columns[entry]]; i > j {
				column[e.place[i]] = e.g.Weight(entry)
			}
		}
		e.rowSums[j] = -e.shift
	}
}

// addNarrow adds to s the update from a source of few columns, one column at a time.
func (e *eliminator) addNarrow(s, source *supernode, from int) {
	rows, place := e.rowsBelow(source)[from:], e.place
	for k := range source.width {
		multipliers := e.column(source, int(k))[int(source.width)+from:][:len(rows)]
		pivot, rowSum := e.pivots[source.first+k], e.rowSums[source.first+k]
		for r, j := range rows {
			if j >= s.first+s.width {
				break
			}
			e.rowSums[j] += multipliers[r] * rowSum
			weight := multipliers[r] * pivot
			column := e.column(s, int(j-s.first))
			for i := r + 1; i < len(rows); i++ {
				column[place[rows[i]]] += weight * multipliers[i]
			}
		}
	}
}

// addWide adds to s the update from a source of many columns, to four of s's columns at a time.
func (e *eliminator) addWide(s, source *supernode, from int) {
	rows := e.rowsBelow(source)[from:]
	places := e.places[:len(rows)]
	inside := 0 // how many of the rows are columns of s
	for r, i := range rows {
		places[r] = e.place[i]
		if places[r] < s.width {
			inside++
		}
	}
	panel, stride := e.values[source.values+int(source.width)+from:], source.height()
	pivots := e.pivots[source.first:][:source.width]
	rowSums := e.rowSums[source.first:][:source.width]
	factors := e.factors[:4*len(pivots)]
	for top := 0; top < inside; top += 4 {
		count := min(4, inside-top)
		for c := range count {
			rowSum := 0.0
			for k, pivot := range pivots {
				multiplier := panel[k*stride+top+c]
				factors[4*k+c] = multiplier * pivot
				rowSum += multiplier * rowSums[k]
			}
			e.rowSums[rows[top+c]] += rowSum
		}
		height := lanes.WholeStrips(len(rows) - top)
		lanes.MulFour(e.products[:4*height], panel[top:], stride, factors)
		for c := range count {
			scatterAdd(e.column(s, int(places[top+c])), places[top+c+1:], e.products[c*height+c+1:])
		}
	}
}

// scatterAdd adds each value to dst at its place.
func scatterAdd(dst []float64, places []int32, values []float64) {
	values = values[:len(places)]
	for i, place := range places {
		dst[place] += values[i]
	}
}

// addEarlierColumns adds to the kth column of s the update from those before it.
func (e *eliminator) addEarlierColumns(s *supernode, k int) {
	first, stride := int(s.first), s.height()
	panel, factors := e.values[s.values+k:], e.factors[:k]
	for c := range factors {
		factors[c] = panel[c*stride] * e.pivots[first+c]
		e.rowSums[first+k] += panel[c*stride] * e.rowSums[first+c]
	}
	weights := e.column(s, k)[k+1:]
	if k+1 < minPanelWidth {
		for c, factor := range factors {
			for i, multiplier := range panel[c*stride+1:][:len(weights)] {
				weights[i] += factor * multiplier
			}
		}
		return
	}
	lanes.MulVec(e.products[:lanes.WholeStrips(len(weights))], panel[1:], stride, factors)
	for i, product := range e.products[:len(weights)] {
		weights[i] += product
	}
}

// divide finds the pivot of the kth column of s, and turns its weights into multipliers.
func (e *eliminator) divide(s *supernode, k int) {
	j := int(s.first) + k
	weights := e.column(s, k)[k+1:]
	pivot := e.rowSums[j]
	for _, weight := range weights {
		pivot += weight
	}
	inverse := 0.0
	if pivot != 0 {
		inverse = 1 / pivot
	}
	for i := range weights {
		weights[i] *= inverse
	}
	e.pivots[j], e.inverse[j] = pivot, inverse
}
