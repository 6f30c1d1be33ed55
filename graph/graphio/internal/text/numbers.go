package text

import (
	"bytes"
	"errors"
	"math"
	"strconv"
)

// MaxExact is the bound up to which a float64 holds every whole number.
const MaxExact = 1 << 53

// maxNumberLength is far above the 770 digits that can matter in a float64. It
// keeps a long cell from being copied to learn that it is no number.
const maxNumberLength = 1 << 12

func isDigit(c byte) bool { return c-'0' < 10 }

func isAlphanumeric(c byte) bool { return isDigit(c) || (c|0x20)-'a' < 26 }

// ParseUint parses decimal digits without allocating.
func ParseUint(b []byte) (x uint64, ok bool) {
	for i, c := range b {
		d := uint64(c - '0')
		if d > 9 || i >= maxDigits && x > (math.MaxUint64-d)/10 {
			return 0, false
		}
		x = 10*x + d
	}
	return x, len(b) > 0
}

// ParseIndex parses a count or an index, which may have a plus sign or be written
// as a real number with nothing after the point.
func ParseIndex(b []byte) (uint64, bool) {
	if x, ok := ParseUint(b); ok {
		return x, true
	}
	x, ok := ParseFloat(b)
	whole := x >= 0 && x <= MaxExact && x == math.Trunc(x)
	if !ok || !whole || bytes.IndexByte(b, ',') >= 0 {
		return 0, false
	}
	return uint64(x), true
}

// ParseIndexes parses a line of nothing but counts.
func ParseIndexes(fields [][]byte) ([]uint64, bool) {
	xs := make([]uint64, 0, 4)
	for _, field := range fields {
		x, ok := ParseIndex(field)
		if !ok {
			return nil, false
		}
		xs = append(xs, x)
	}
	return xs, len(xs) > 0
}

// ParseFloat parses a real number, also with a decimal comma, a Fortran exponent
// or a typographic minus. One that overflows comes back infinite.
func ParseFloat(b []byte) (float64, bool) {
	if x, ok := parseShortDecimal(b); ok {
		return x, true
	}
	if len(b) < 2 || len(b) > maxNumberLength {
		return 0, false
	}
	// The failures of strconv allocate, and it would take Go's own notation.
	if !isDecimal(b) {
		var buf [32]byte
		b = appendPlain(buf[:0], b)
		if !isDecimal(b) {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(string(b), 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

var powersOfTen = [...]float64{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// parseShortDecimal parses up to 15 digits with at most a point among them. Such a number is the
// quotient of two that a float64 holds exactly, so one division rounds it correctly (Clinger,
// "How to Read Floating Point Numbers Accurately").
func parseShortDecimal(b []byte) (float64, bool) {
	if len(b) == 0 || len(b) >= len(powersOfTen) {
		return 0, false
	}
	var digits int64
	decimals := 0
	for i, c := range b {
		switch {
		case isDigit(c):
			digits = 10*digits + int64(c-'0')
		case c == '.' && decimals == 0 && i < len(b)-1:
			decimals = len(b) - 1 - i
		default:
			return 0, false
		}
	}
	return float64(digits) / powersOfTen[decimals], true
}

// appendPlain appends a number to dst in the spelling that strconv takes.
func appendPlain(dst, number []byte) []byte {
	if rest, ok := bytes.CutPrefix(number, []byte("−")); ok {
		dst = append(dst, '-')
		number = rest
	}
	for _, c := range number {
		switch c {
		case ',':
			c = '.'
		case 'd', 'D':
			c = 'e'
		}
		dst = append(dst, c)
	}
	return dst
}

// isDecimal reports whether b is a signed decimal number, an infinity or NaN.
func isDecimal(b []byte) bool {
	unsigned := withoutSign(b)
	rest := withoutDigits(unsigned)
	digits := len(unsigned) - len(rest)
	if len(rest) > 0 && rest[0] == '.' {
		fraction := rest[1:]
		rest = withoutDigits(fraction)
		digits += len(fraction) - len(rest)
	}
	switch {
	case digits == 0:
		return Is(unsigned, "inf", "infinity") || Is(b, "nan")
	case len(rest) == 0:
		return true
	}
	return rest[0]|0x20 == 'e' && IsInteger(rest[1:])
}

func withoutSign(b []byte) []byte {
	if len(b) > 0 && (b[0] == '-' || b[0] == '+') {
		return b[1:]
	}
	return b
}

func withoutDigits(b []byte) []byte {
	for len(b) > 0 && isDigit(b[0]) {
		b = b[1:]
	}
	return b
}

// Real is like [ParseFloat], with an error for what is not a number.
func Real(value []byte) (float64, error) {
	x, ok := ParseFloat(value)
	if !ok {
		return 0, Malformedf("the value %s is not a number", Quote(value))
	}
	return x, nil
}

// IsNumber reports whether [ParseFloat] takes b.
func IsNumber(b []byte) bool {
	_, ok := ParseFloat(b)
	return ok
}

// IsInteger reports whether b is digits, perhaps with a sign.
func IsInteger(b []byte) bool {
	b = withoutSign(b)
	return len(b) > 0 && len(withoutDigits(b)) == 0
}

// IsFinite reports whether x is neither infinite nor NaN.
func IsFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// SpeltSign returns 1 or −1 for a sign that is a symbol or a word, and 0 for anything else.
func SpeltSign(b []byte) int {
	switch {
	case Is(b, "+", "pos", "positive", "plus"):
		return 1
	case Is(b, "-", "−", "neg", "negative", "minus"):
		return -1
	}
	return 0
}
