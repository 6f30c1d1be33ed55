package text

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

const (
	maxDigits = 19 // any number of this many fits in 64 bits

	// pairWindow is what Pair may look at without checking for the buffer's end:
	// two numbers, what follows each, and one more word.
	pairWindow = 2*(maxDigits+1) + 8
)

// Pair is the fast path for rows of numbers. If the next line starts with two
// decimal integers without leading zeros, each ended by the separator or the end of
// the line, Pair consumes it and returns them with the rest of the line from the
// byte after the second. Otherwise it consumes nothing. A separator of ' ' stands
// for a tab as well.
func (s *Scanner) Pair(separator byte) (u, v uint64, rest []byte, ok bool) {
	b := s.buf[s.pos:]
	if len(b) < pairWindow {
		return 0, 0, nil, false
	}
	u, i := leadingInteger(b)
	if i == 0 || !separates(b[i], separator) {
		return 0, 0, nil, false
	}
	v, j := leadingInteger(b[i+1:])
	end := i + 1 + j
	switch {
	case j == 0:
		return 0, 0, nil, false
	case b[end] == '\n':
	case separates(b[end], separator):
		k := bytes.IndexByte(b[end:], '\n')
		if k < 0 {
			return 0, 0, nil, false
		}
		rest = b[end+1 : end+k]
		end += k
		// A quote may open a cell of several lines.
		if separator != ' ' && bytes.IndexByte(rest, '"') >= 0 {
			return 0, 0, nil, false
		}
	default:
		return 0, 0, nil, false
	}
	s.pos += end + 1
	s.line++
	return u, v, rest, true
}

func separates(c, separator byte) bool { return c == separator || separator == ' ' && c == '\t' }

// leadingInteger returns the value and length of up to maxDigits digits at the start
// of b, which must be longer than that. The length is 0 if there is a leading zero.
//
// It converts eight bytes at once, because a loop over digits mispredicts its
// exit on nearly every number.
func leadingInteger(b []byte) (x uint64, n int) {
	digits := binary.LittleEndian.Uint64(b) ^ '0'*everyByte
	aboveNine := (digits | (digits + (0x80-10)*everyByte)) & highBits
	n = bits.TrailingZeros64(aboveNine) / 8
	if b[0] == '0' && n > 1 {
		return 0, 0
	}
	// Neighbouring digits join into pairs, pairs into fours, and fours into eight.
	x = digits << (64 - 8*n)
	x = (x * (1 + 10<<8) >> 8) & 0x00ff00ff00ff00ff
	x = (x * (1 + 100<<16) >> 16) & 0x0000ffff0000ffff
	x = x * (1 + 10000<<32) >> 32
	for n >= 8 && n < maxDigits && isDigit(b[n]) {
		x = 10*x + uint64(b[n]-'0')
		n++
	}
	return x, n
}
