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
func (v *view) givenEnds() (finding, error) {
	source, err := v.find(v.opts.Source)
	if err != nil {
		return finding{}, err
	}
	target, err := v.find(v.opts.Target)
	if err != nil {
		return finding{}, err
	}
	switch {
	case source == target:
		return finding{}, text.Unsuitablef("Source and Target are both the column %s", v.columnName(source))
	case source != None && target != None:
		return sureEnds(pair{source, target}), nil
	}
	given := max(source, target)
	other := v.partnerOf(given, source != None)
	if other == None {
		return finding{}, text.Unsuitablef("found no other end for the column %s; %s", v.columnName(given), chooseEnds)
	}
	if source == None {
		return v.likelyEnds(pair{other, given}), nil
	}
	return v.likelyEnds(pair{given, other}), nil
}

// partnerOf returns the column that is named as the other end, or else the candidate
// that shares most with the given one.
func (v *view) partnerOf(given int, isSource bool) int {
	wanted := sourceWords
	if isSource {
		wanted = targetWords
	}
	best, most := None, -1.0
	for _, i := range v.candidates() {
		if i == given {
			continue
		}
		if v.header != nil && slices.Contains(wanted, squeeze(v.header.cell(i))) {
			return i
		}
		if affinity := v.overlap(pair{given, i}).affinity(); affinity > most {
			best, most = i, affinity
		}
	}
	return best
}

func (v *view) givenNames() (names []string) {
	for _, name := range []string{v.opts.Source, v.opts.Target, v.opts.Weight} {
		if name != "" && !text.IsInteger([]byte(name)) {
			names = append(names, name)
		}
	}
	return names
}

// hasGivenNames reports whether a row has the name of a column that the options give.
func (v *view) hasGivenNames(r row) bool {
	has := func(name string) bool { return r.width > 1 && v.search(&r, name) != None }
	return slices.ContainsFunc(v.givenNames(), has)
}

// search returns the column of a row that has a name: exactly, or else in another case.
func (v *view) search(r *row, name string) int {
	found := None
	cursor := Cut(r.text, v.separator)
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
func (v *view) find(option string) (int, error) {
	if option == "" {
		return None, nil
	}
	number, err := strconv.Atoi(option)
	isNumber := err == nil
	if v.header != nil && (!isNumber || v.hasNumbersAsNames()) {
		if i := v.search(v.header, option); i != None {
			return i + oneIf(v.rowNames), nil
		}
	}
	if isNumber && number >= 1 && (number <= v.columns() || len(v.rows) == 0) {
		return number - 1, nil
	}
	return None, text.Unsuitablef("there is no column %s among %s", text.Quote(option), v.columnList())
}

// hasNumbersAsNames reports whether every option that is a number is also a name in the
// header, as "0" and "1" are for pandas, or "2019" for a column of weights.
func (v *view) hasNumbersAsNames() bool {
	for _, option := range []string{v.opts.Source, v.opts.Target, v.opts.Weight} {
		number, err := strconv.Atoi(option)
		if err == nil && number <= v.columns() && v.search(v.header, option) == None {
			return false
		}
	}
	return true
}

func (v *view) columns() int {
	if v.header == nil {
		return v.width
	}
	return max(v.width, v.header.width)
}

// isUnnamed recognises a column without a name, also after pandas or readr gave it one.
func isUnnamed(name []byte) bool {
	return len(name) == 0 || bytes.HasPrefix(name, []byte("Unnamed: ")) || bytes.HasPrefix(name, []byte("..."))
}

func (v *view) columnName(i int) string {
	if v.header != nil && len(v.header.cell(i)) > 0 {
		return text.Quote(v.header.cell(i))
	}
	return strconv.Itoa(i + 1)
}

func (v *view) pairName(p pair) string {
	return v.columnName(p.source) + " and " + v.columnName(p.target)
}

func (v *view) tookEnds(p pair) string { return "took the columns " + v.pairName(p) + " as the ends" }

// columnList names the columns for a message. Without a header it shows the first row.
func (v *view) columnList() string {
	const most = 40
	var names []string
	for i := range min(v.columns(), most) {
		name := v.columnName(i)
		if v.header == nil {
			name += " (" + text.Quote(v.body[0].cell(i)) + ")"
		}
		names = append(names, name)
	}
	if v.columns() > most {
		names = append(names, fmt.Sprintf("and %d more", v.columns()-most))
	}
	return "the columns " + cmp.Or(strings.Join(names, ", "), "of this empty table")
}
