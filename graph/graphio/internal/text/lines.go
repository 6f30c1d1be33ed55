package text

import (
	"bytes"
	"iter"
)

const (
	// MaxTitle is how many lines may stand above a header.
	MaxTitle = 12

	// HeadSize is how much of the input is looked at first.
	HeadSize = 1 << 16

	// MaxHeadSize is how much is looked at, at most, once it holds two lines of content.
	MaxHeadSize = 1 << 23
)

// Head returns the start of what is unread: enough to hold some content even below
// long comments or after long lines. It also reports whether that is all.
func (s *Scanner) Head() (head []byte, all bool) {
	for size := HeadSize; ; size = 2 * len(head) {
		head, all = s.Peek(size)
		lines := 0
		for range Content(head) {
			lines++
			if lines > 2*MaxTitle {
				return head, all
			}
		}
		enough := len(head) >= MaxHeadSize && lines > 1
		if all || enough || IsBinary(head) {
			return head, all
		}
	}
}

// Content yields the complete lines of head that are neither empty nor comments,
// with their numbers.
func Content(head []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		number := 0
		for line := range bytes.Lines(head) {
			number++
			line, complete := bytes.CutSuffix(line, []byte("\n"))
			if complete && IsContent(line) && !yield(number, line) {
				return
			}
		}
	}
}

// NextContent returns the next line that has words and is not a comment.
func (s *Scanner) NextContent() (line []byte, ok bool) {
	for {
		line, ok = s.Next()
		if !ok {
			return nil, false
		}
		if startsPlainly(line) || IsContent(line) && hasWords(line) {
			return line, true
		}
	}
}

// startsPlainly is a shortcut: a line that opens with a letter or digit is content.
func startsPlainly(line []byte) bool { return len(line) > 0 && isAlphanumeric(line[0]) }

func hasWords(line []byte) bool {
	words := WordsOf(line)
	_, ok := words.Next()
	return ok
}

// IsContent reports whether a line is neither empty nor a comment.
func IsContent(line []byte) bool { return !IsEmpty(line) && !IsComment(line) }

// IsComment reports whether a line is a comment in the style of SNAP or KONECT.
func IsComment(line []byte) bool {
	return !startsPlainly(line) && StartsComment(bytes.TrimSpace(line))
}

// StartsComment reports whether a comment starts at the first byte of b.
func StartsComment(b []byte) bool {
	return len(b) > 0 && (b[0] == '#' || b[0] == '%' || bytes.HasPrefix(b, []byte("// ")))
}

// IsEmpty reports whether a line holds nothing but empty cells.
func IsEmpty(line []byte) bool {
	if startsPlainly(line) {
		return false
	}
	return len(bytes.TrimLeft(line, " \t,;\"\u00a0\ufeff")) == 0 && bytes.Count(line, []byte(`"`))%2 == 0
}
