package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file finds the columns that the options name, and names columns in messages.

// givenEnds obeys Source and Target. If only one is given, it finds the other.
func (f *frame) givenEnds() (reading, error) {
	source, err := f.find(f.opts.Source)
	if err != nil {
		return reading{}, err
	}
	target, err := f.find(f.opts.Target)
	if err != nil {
		return reading{}, err
	}
	if source == target {
		return reading{}, text.Unsuitablef("Source and Target are both the column %s", f.columnName(source))
	}
	given := max(source, target)
	isGuessed := source == None || target == None
	if source == None {
		source = f.partnerOf(f.column(given), sourceWords)
	} else if target == None {
		target = f.partnerOf(f.column(given), targetWords)
	}
	if source == None || target == None {
		return reading{}, text.Unsuitablef("found no other end for the column %s; %s", f.columnName(given), chooseEnds)
	}
	r := reading{kind: Edges, frame: f, ends: f.pair(source, target)}
	if isGuessed {
		r.doubt = f.tookEnds(r.ends) + "; " + chooseOthers
	}
	return r, nil
}

// partnerOf returns the column that has one of the names, or else the candidate that shares
// most with the given one and is no copy of it.
func (f *frame) partnerOf(given *column, names []string) int {
	best, most := None, -1
	for _, c := range f.candidates() {
		if c == given {
			continue
		}
		if slices.Contains(names, f.name(c)) {
			return c.place
		}
		p := pairOf(given, c)
		if shared := p.shared * oneIf(!p.oftenLoops()); shared > most {
			best, most = c.place, shared
		}
	}
	return best
}

// columns returns the options that name or number a column.
func (o Options) columns() []string { return []string{o.Source, o.Target, o.Weight} }

// hasGivenNames reports whether a row has the name of a column that the options give.
func (f *frame) hasGivenNames(r row) bool {
	has := func(option string) bool {
		isName := option != "" && !text.IsInteger([]byte(option))
		return isName && f.search(&r, option) != None
	}
	return r.width > 1 && slices.ContainsFunc(f.opts.columns(), has)
}

// search returns the column of a row that has a name: exactly, or else in another case.
func (f *frame) search(r *row, name string) int {
	found := None
	cursor := Cut(r.text, f.separator)
	for i := range r.span {
		cell, _ := cursor.Next()
		if string(cell) == name {
			return i
		}
		if found == None && text.Is(cell, strings.TrimSpace(name)) {
			found = i
		}
	}
	return found
}

// find returns the column that an option names or numbers, or None for an empty option.
func (f *frame) find(option string) (int, error) {
	if option == "" {
		return None, nil
	}
	number, err := strconv.Atoi(option)
	isNumber := err == nil
	if f.header != nil && (!isNumber || f.hasNumbersAsNames()) {
		if i := f.search(f.header, option); i != None {
			return i + oneIf(f.rowNames), nil
		}
	}
	if number >= 1 && (number <= f.numColumns() || len(f.rows) == 0) {
		return number - 1, nil
	}
	return None, text.Unsuitablef("there is no column %s among %s", text.Quote(option), f.columnList())
}

// hasNumbersAsNames reports whether every option that is a number is also a name in the
// header, as "0" and "1" are for pandas, or "2019" for a column of weights.
func (f *frame) hasNumbersAsNames() bool {
	isOnlyNumber := func(option string) bool { return text.IsInteger([]byte(option)) && f.search(f.header, option) == None }
	return !slices.ContainsFunc(f.opts.columns(), isOnlyNumber)
}

func (f *frame) numColumns() int {
	if f.header == nil {
		return f.width
	}
	return max(f.width, f.header.width)
}

// isUnnamed recognises a column without a name, also after pandas or readr gave it one.
func isUnnamed(name []byte) bool {
	return len(name) == 0 || bytes.HasPrefix(name, []byte("Unnamed: ")) || bytes.HasPrefix(name, []byte("..."))
}

func (f *frame) columnName(i int) string {
	if f.header != nil && !f.header.cell(i).isEmpty() {
		return text.Quote(f.header.cell(i).text)
	}
	return strconv.Itoa(i + 1)
}

func (f *frame) pairName(p pair) string {
	return f.columnName(p.source.place) + " and " + f.columnName(p.target.place)
}

// columnList names the columns for a message. Without a header it shows the first row.
func (f *frame) columnList() string {
	const most = 40
	var names []string
	for i := range min(f.numColumns(), most) {
		name := f.columnName(i)
		if f.header == nil {
			name += " (" + text.Quote(f.body[0].cell(i).text) + ")"
		}
		names = append(names, name)
	}
	if f.numColumns() > most {
		names = append(names, fmt.Sprintf("and %d more", f.numColumns()-most))
	}
	return "the columns " + cmp.Or(strings.Join(names, ", "), "of this empty table")
}
