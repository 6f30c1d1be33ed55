package labels

import (
	"encoding/binary"
	"hash/maphash"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A key stands for a label. The top byte of its tail says how: it is one more than the length of a
// short text, or that of numberTail or longTail. Only long texts can share a key.
type key struct {
	head uint64
	tail uint32
}

const (
	maxShort = 11 // the bytes of a key, but the top one

	numberTail = (maxShort + 2) << 24
	longTail   = (maxShort + 3) << 24
)

// Number parses a label that its number spells in full: "007" is not 7.
func Number(label []byte) (uint64, bool) {
	x, ok := text.ParseUint(label)
	return x, ok && (label[0] != '0' || len(label) == 1)
}

func numberKey(x uint64) key { return key{head: x, tail: numberTail} }

func (t *Table) keyOf(label []byte) key {
	if x, ok := Number(label); ok {
		return numberKey(x)
	}
	if len(label) > maxShort {
		return key{head: maphash.Bytes(t.textSeed, label), tail: longTail}
	}
	return shortKey(label)
}

// shortKey packs a text by loads from both its ends. They may overlap, which loses nothing, since
// the key has the length too.
func shortKey(label []byte) key {
	n := len(label)
	k := key{tail: uint32(n+1) << 24}
	switch {
	case n >= 8:
		k.head = binary.LittleEndian.Uint64(label)
		k.tail |= binary.LittleEndian.Uint32(label[n-4:]) >> 8
	case n >= 4:
		k.head = uint64(binary.LittleEndian.Uint32(label))<<32 | uint64(binary.LittleEndian.Uint32(label[n-4:]))
	case n > 0:
		k.head = uint64(label[0])<<16 | uint64(label[n/2])<<8 | uint64(label[n-1])
	}
	return k
}
