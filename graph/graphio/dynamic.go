package graphio

import "github.com/strata/strata/graph/graphio/internal/text"

// changes nets the rows of one of KONECT's dynamic networks, in which the value 1 adds
// an edge and −1 removes it.
type changes struct {
	out     *builder
	pairs   [][2]uint64 // in order of appearance
	balance map[[2]uint64]int64
	count   int64
	removed int64
}

func newChanges(out *builder) *changes { return &changes{out: out, balance: make(map[[2]uint64]int64)} }

func (c *changes) add(cells edgeCells) error {
	a, aOK := text.ParseUint(cells.source)
	b, bOK := text.ParseUint(cells.target)
	change, _ := text.ParseFloat(cells.value)
	if !aOK || !bOK || change != 1 && change != -1 {
		return text.Malformedf("a row of a dynamic network must have two vertex numbers, and then 1 or -1")
	}
	c.count++
	if c.count > c.out.limit {
		return c.out.opts.tooManyEntries()
	}
	pair := [2]uint64{a, b}
	if _, seen := c.balance[pair]; !seen {
		c.pairs = append(c.pairs, pair)
	}
	c.balance[pair] += int64(change)
	if change < 0 {
		c.removed++
	}
	return nil
}

// apply stores the edges that are left at the end.
func (c *changes) apply(ids labeller, undirected bool) error {
	for _, pair := range c.pairs {
		u, v, err := ids.integers(pair[0], pair[1])
		if err != nil {
			return err
		}
		balance := c.balance[pair]
		if undirected && pair[0] != pair[1] {
			balance += c.balance[[2]uint64{pair[1], pair[0]}]
		}
		if balance <= 0 {
			ids.keep(u, v)
		} else if err := c.out.add(u, v); err != nil {
			return err
		}
	}
	removals := text.Plural(c.removed, "removal", "removals")
	c.out.notes.Addf("read the dynamic network as it is at its end, after %s", removals)
	return nil
}
