package labels

import (
	"bytes"
	"hash/maphash"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Lookalikes returns the earliest pair among distinct texts that differ only in letter case,
// surrounding blanks or Unicode form, if there is one.
func Lookalikes(texts []string) (a, b string, found bool) {
	var buffer, other []byte
	changes := func(label string) bool {
		buffer = appendFolded(buffer[:0], label)
		return string(buffer) != label
	}
	if !slices.ContainsFunc(texts, changes) {
		return "", "", false
	}

	seed := maphash.MakeSeed()
	hashes := make([]uint64, len(texts))
	for v, label := range texts {
		buffer = appendFolded(buffer[:0], label)
		hashes[v] = maphash.Bytes(seed, buffer)
	}
	hashes, order := SortNumbers(hashes)
	earliest := len(texts)
	for i := 1; i < len(order); i++ {
		first, second := int(order[i-1]), int(order[i])
		if hashes[i-1] != hashes[i] || second >= earliest {
			continue
		}
		buffer, other = appendFolded(buffer[:0], texts[first]), appendFolded(other[:0], texts[second])
		if bytes.Equal(buffer, other) {
			a, b, earliest = texts[first], texts[second], second
		}
	}
	return a, b, earliest < len(texts)
}

// appendFolded appends what a label has in common with those that look like it.
func appendFolded(dst []byte, label string) []byte {
	const longest = 1 << 10 // a longer one is not worth folding
	if len(label) > longest {
		return append(dst, label...)
	}
	start := len(dst)
	dst = append(dst, strings.TrimSpace(label)...)
	copied := dst[start:]
	for i, c := range copied {
		if c >= utf8.RuneSelf {
			return append(dst[:start], strings.ToLower(strings.TrimSpace(norm.NFKC.String(label)))...)
		}
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		copied[i] = c
	}
	return dst
}
