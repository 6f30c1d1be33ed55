package table

import (
	"math"
	"slices"
)

// A column is the profile of what some rows have in one place.
type column struct {
	place int
	cells []*label // by row
	times []int32  // how often each label occurs, by its id

	filled, distinct int // of the cells that are not missing
	classes          [numClasses]int
	spellings        [2 * hasDigit]int // of the words

	sorted      bool // numbers that never fall
	least, most float64
}

func (s *sample) profile(rows []row, place int) *column {
	c := &column{
		place:  place,
		cells:  make([]*label, len(rows)),
		times:  make([]int32, s.ids+1),
		sorted: true,
		least:  math.Inf(1),
		most:   math.Inf(-1),
	}
	for k := range rows {
		c.cells[k] = rows[k].cell(place)
		if c.cells[k].class != missing {
			c.add(c.cells[k])
		}
	}
	return c
}

func (c *column) add(l *label) {
	c.filled++
	c.classes[l.class]++
	c.distinct += oneIf(c.times[l.id] == 0)
	c.times[l.id]++
	c.spellings[l.spelling] += oneIf(l.isWord())
	c.sorted = c.sorted && l.isNumber() && l.value >= c.most
	if l.isNumber() {
		c.least = min(c.least, l.value)
		c.most = max(c.most, l.value)
	}
}

func (c *column) timesOf(id int) int {
	if id >= len(c.times) { // a label that was met after the profile was made
		return 0
	}
	return int(c.times[id])
}

func (c *column) has(l *label) bool { return c.timesOf(l.id) > 0 }

func (c *column) count(holds func(*label) bool) (n int) {
	for _, cell := range c.cells {
		n += oneIf(holds(cell))
	}
	return n
}

func (c *column) mostly(k class) bool { return 2*c.classes[k] > c.filled }

func (c *column) wholes() int { return c.classes[integer] + c.classes[rounded] }

func (c *column) numbers() int { return c.wholes() + c.classes[fraction] }

func (c *column) whole() bool { return c.wholes() == c.filled }

func (c *column) numeric() bool { return c.filled > 0 && c.numbers() == c.filled }

func (c *column) fractional() bool { return c.numeric() && !c.whole() }

func (c *column) wordy() bool { return c.mostly(word) }

func (c *column) unique() bool { return c.distinct == c.filled }

func (c *column) rising() bool { return c.sorted && c.unique() }

// counter reports whether the column numbers the rows, from 0 or 1.
func (c *column) counter() bool {
	startsLow := c.least == 0 || c.least == 1
	return c.rising() && startsLow && c.most-c.least == float64(c.filled-1)
}

// handful reports whether a few values fill the column, as relations and ratings do.
func (c *column) handful() bool {
	const few, rowsEach = 12, 20
	return c.filled >= 2*c.distinct && c.distinct <= max(few, c.filled/rowsEach)
}

// variedText reports whether the column holds words, and more than a handful.
func (c *column) variedText() bool { return c.wordy() && !c.handful() }

// signs reports whether the column holds 1 and −1, and perhaps 0.
func (c *column) signs() bool { return c.whole() && c.least == -1 && c.most == 1 }

func (c *column) within(least, most float64) bool {
	return c.numeric() && c.least >= least && c.most <= most
}

// epochal reports whether the column could be Unix times from 1995 to 2033, in seconds or
// milliseconds.
func (c *column) epochal() bool { return c.within(8e8, 2e9) || c.within(8e11, 2e12) }

func (c *column) clocklike() bool { return c.mostly(date) || c.epochal() }

// timelike reports whether the column could be dates, Unix times, years or days such as 20240501.
func (c *column) timelike() bool {
	return c.clocklike() || c.within(1800, 2100) || c.within(1800e4, 2100e4)
}

// maxShort is the largest number that is not too long for a layer or a round.
const maxShort = 9999

// spelling returns the commonest among the column's words.
func (c *column) spelling() int { return slices.Index(c.spellings[:], slices.Max(c.spellings[:])) }

// A pair is two columns, seen as the ends of the edges.
type pair struct {
	source, target *column

	shared      int     // labels that both have
	loops       int     // rows with one label in both
	chanceLoops float64 // how many there would be if the columns were unrelated
}

func pairOf(source, target *column) pair {
	p := pair{source: source, target: target}
	meetings := 0
	for id, times := range source.times {
		meetings += int(times) * target.timesOf(id)
		p.shared += oneIf(times > 0 && target.timesOf(id) > 0)
	}
	p.chanceLoops = float64(meetings) / float64(max(len(source.cells), 1))
	for k, cell := range source.cells {
		p.loops += oneIf(cell.id != 0 && cell.id == target.cells[k].id)
	}
	return p
}

func (p pair) has(c *column) bool { return c == p.source || c == p.target }

func (p pair) isAt(source, target int) bool {
	return p.source.place == source && p.target.place == target
}

func (p pair) both(holds func(*column) bool) bool { return holds(p.source) && holds(p.target) }

func (p pair) whole() bool { return p.both((*column).whole) }

func (p pair) wordy() bool { return p.both((*column).wordy) }

// labels returns how many vertices the pair would give.
func (p pair) labels() int { return p.source.distinct + p.target.distinct - p.shared }

// distinctRows returns how many different pairs of labels the rows have.
func (p pair) distinctRows() int {
	rows := make([]int, len(p.source.cells))
	for k, cell := range p.source.cells {
		rows[k] = cell.id*len(p.target.times) + p.target.cells[k].id
	}
	slices.Sort(rows)
	return len(slices.Compact(rows))
}

// repeatsRows reports whether a tenth of the rows or more have the same two labels as another.
func (p pair) repeatsRows() bool { return 10*p.distinctRows() <= 9*len(p.source.cells) }

// listsAllPairs reports whether nearly every two of the labels have a row, and no row is there twice.
func (p pair) listsAllPairs() bool {
	rows, n := len(p.source.cells), p.labels()
	return rows > 2*fewRows && 4*rows >= 3*n*(n-1) && p.distinctRows() == rows
}

// isStar reports whether one source has a new target on each row.
func (p pair) isStar() bool {
	return p.source.distinct == 1 && p.target.unique() && p.target.filled > fewRows
}

// covers reports whether the shared labels are at least one in so many of the smaller column's.
func (p pair) covers(oneIn int) bool {
	return oneIn*p.shared >= min(p.source.distinct, p.target.distinct)
}

// oftenLoops reports whether the columns agree more often than the ends of real edges do.
// Columns that describe both ends, such as their countries, often agree.
func (p pair) oftenLoops() bool { return 5*p.loops > len(p.source.cells) }

// meetWithoutLoops reports whether the columns share labels, but never on one row.
func (p pair) meetWithoutLoops() bool { return p.shared > 0 && p.loops == 0 }

// seldomLoops reports whether the columns agree far less often than unrelated ones would, or never.
func (p pair) seldomLoops() bool { return 8*float64(p.loops) <= p.chanceLoops }

// avoidsLoops reports whether the columns keep apart more than chance explains. It is the
// one sign of two ends that integers give.
func (p pair) avoidsLoops() bool {
	const unlikely = 5 // by Poisson's law, none of so many turns up once in 150 times
	return p.seldomLoops() && p.chanceLoops >= unlikely
}

// sameRange reports whether two columns of numbers start and end at about the same,
// for their spread or, as long ids do, for their size.
func (p pair) sameRange() bool {
	a, b := p.source, p.target
	least, most := min(a.least, b.least), max(a.most, b.most)
	slack := max(most-least, least)/4 + 1
	return math.Abs(a.least-b.least) <= slack && math.Abs(a.most-b.most) <= slack
}

// apart reports whether a gap lies between the numbers of one column and those of the other.
func (p pair) apart() bool {
	return p.source.most+1 < p.target.least || p.target.most+1 < p.source.least
}

// ordered reports whether no row has a larger source than its target.
func (p pair) ordered() bool {
	for k, source := range p.source.cells {
		target := p.target.cells[k]
		isLater := source.value > target.value || source.class == date && string(source.text) > string(target.text)
		if isLater && target.class != missing {
			return false
		}
	}
	return true
}

func (p pair) reversed() pair {
	p.source, p.target = p.target, p.source
	return p
}

// isInterval reports whether the columns could say when something starts and stops.
func (p pair) isInterval() bool { return p.both((*column).timelike) && p.ordered() }

// isNumericInterval reports whether they could be years or Unix times that do.
func (p pair) isNumericInterval() bool { return p.whole() && p.isInterval() }

// oneToOne reports whether each label of either column always stands beside the same one.
func (p pair) oneToOne() bool {
	return p.source.distinct == p.target.distinct && p.distinctRows() == p.source.distinct
}

// isVariedText reports whether both columns hold words, and one of them more than a handful.
func (p pair) isVariedText() bool { return p.wordy() && !p.both((*column).handful) }

// speltAlike reports whether both columns hold words of one look.
func (p pair) speltAlike() bool { return p.wordy() && p.source.spelling() == p.target.spelling() }

// isMatched reports whether the columns look like the two ends of one graph's edges. Text
// shows it by shared labels. Integers meet by chance, so they must hardly ever agree, and
// run over the same range, or a part of it if the rows are lopsided. A table of all pairs
// shows it in spite of its loops.
func (p pair) isMatched() bool {
	if p.listsAllPairs() {
		return true
	}
	if !p.whole() {
		return p.shared > 0 && !p.oftenLoops()
	}
	isLopsided := p.hasLowSources() || p.reversed().hasLowSources()
	return p.seldomLoops() && (p.sameRange() || p.covers(3) && isLopsided)
}

// hasLowSources reports whether the rows are the top of a list that is sorted by its sources,
// or the source is always the lower end.
func (p pair) hasLowSources() bool {
	return p.source.sorted && p.target.most > p.source.most || p.ordered()
}

// isCertain is the stricter test for a pair that would take the place of two others. Columns
// of a few words, and any two of numbers, often match by chance.
func (p pair) isCertain() bool {
	if p.whole() {
		return p.avoidsLoops() && !p.ordered()
	}
	return p.isMatched() && (p.loops == 0 || !p.both((*column).handful))
}
