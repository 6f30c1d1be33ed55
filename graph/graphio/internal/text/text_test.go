package text

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
)

func scan(content string) *Scanner {
	s, _, _ := Open(iotest.HalfReader(strings.NewReader(content)), Config{})
	return s
}

func lines(s *Scanner) (all []string) {
	for line, ok := s.Next(); ok; line, ok = s.Next() {
		all = append(all, string(line))
	}
	return all
}

func joined(fields [][]byte) string { return fmt.Sprintf("%s", fields) }

func TestLinesOfAnyLengthAndEnd(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, longest := range []int{3, 5000, 3 * longLine} {
		var want []string
		var content strings.Builder
		for i := range 8 {
			want = append(want, strconv.Itoa(i)+strings.Repeat("x", rng.IntN(longest)))
			content.WriteString(want[i] + []string{"\n", "\r\n", "\r"}[rng.IntN(3)])
		}
		s := scan(strings.TrimSpace(content.String()))
		if got := lines(s); !slices.Equal(got, want) || s.Line() != len(want) || s.Err() != nil {
			t.Errorf("lines of up to %d bytes: got %d lines and %v", longest, len(got), s.Err())
		}
	}
}

func TestLineEndsAcrossReads(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		content := make([]byte, rng.IntN(20))
		for i := range content {
			content[i] = "ab\r\n"[rng.IntN(4)]
		}
		want := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(content))
		var s Scanner
		got := ""
		for piece := range slices.Chunk(slices.Clone(content), 1+rng.IntN(8)) {
			got += string(piece[:s.unifyLineEnds(piece)])
		}
		if got != want {
			t.Fatalf("%q became %q", content, got)
		}
	}
}

// Lines are checked a buffer at a time, so one that needs care must be found wherever it is.
func TestIrregularLinesAmongMany(t *testing.T) {
	for _, above := range []int{300, 2047, 2048, 70_000} {
		for line, want := range map[string]string{"\ufeffb": "b", "Zo\xeb": "Zoë"} {
			got := lines(scan(strings.Repeat("a\n", above) + line + "\nc\n"))
			if len(got) != above+2 || got[above] != want {
				t.Errorf("%q below %d lines: got %q", line, above, got[above:])
			}
		}
	}
}

func TestSearchesAgreeWithLoops(t *testing.T) {
	const alphabet = "aaaaaaaaaaaaZ~!+-,; \t\x01\x7f\x80\xac\xff"
	rng := rand.New(rand.NewPCG(4, 4))
	for range 5000 {
		b := make([]byte, rng.IntN(30))
		for i := range b {
			b[i] = alphabet[rng.IntN(len(alphabet))]
		}
		if got := indexNear(b, ','); got != slices.Index(b, ',') {
			t.Fatalf("%q has a comma at %d", b, got)
		}
		ends := func(c byte) bool { return c <= ' ' || c >= 0x80 || c == ',' || c == ';' }
		if got := visibleRun(b, ',', ';'); got != slices.IndexFunc(append(b, ' '), ends) {
			t.Fatalf("%q starts with %d visible bytes", b, got)
		}
	}
}

func TestDecimalsAreRoundedAsByStrconv(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 20_000 {
		digits := fmt.Sprintf("%020d", rng.Uint64())[rng.IntN(20):]
		point := rng.IntN(len(digits) + 1)
		for _, s := range []string{digits, digits[:point] + "." + digits[point:]} {
			want, _ := strconv.ParseFloat(s, 64)
			if got, ok := ParseFloat([]byte(s)); !ok || got != want {
				t.Fatalf("%s: got %v, %v", s, got, ok)
			}
		}
	}
}

func TestOtherLinesAreRecoded(t *testing.T) {
	s := scan("Zoë\nZo\xeb \x80\n")
	if got := lines(s); !slices.Equal(got, []string{"Zoë", "Zoë €"}) || s.Recoded() != "Windows 1252" {
		t.Errorf("got %q in %q", got, s.Recoded())
	}
}

func TestFailureEndsTheLines(t *testing.T) {
	s := scan("one\n" + strings.Repeat("x", 600) + "\x00\nthree\n")
	if got := lines(s); len(got) != 1 || !errors.Is(s.Err(), ErrFormat) {
		t.Errorf("got %q and %v", got, s.Err())
	}
}

func TestPairAgreesWithStrconv(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		a, b := rng.Uint64()>>rng.IntN(64)%1e19, rng.Uint64()>>rng.IntN(64)%1e19
		s := scan(fmt.Sprintf("%d\t%d rest\n%60s", a, b, ""))
		s.Peek(1)
		if u, v, rest, ok := s.Pair(' '); !ok || u != a || v != b || string(rest) != "rest" {
			t.Fatalf("%d %d came back as %d %d %q %v", a, b, u, v, rest, ok)
		}
	}
	for _, line := range []string{"01,2", "1,02", "1,2x", "1,,2", "-1,2", "1", `1,2,"a`, "18446744073709551616,1"} {
		s := scan(fmt.Sprintf("%s\n%60s", line, ""))
		s.Peek(1)
		if _, _, _, ok := s.Pair(','); ok || lines(s)[0] != line {
			t.Errorf("%q was taken or changed", line)
		}
	}
}

func TestWords(t *testing.T) {
	for line, want := range map[string]string{
		" a\tb\u00a0c ":  "[a b c]",
		"1,2,3":          "[1 2 3]",
		"1 , 2":          "[1 2]",
		"1 2 0,5":        "[1 2 0,5]",
		"1;2;0,5":        "[1 2 0,5]",
		`"a ""b""" c "d`: `[a "b" c "d]`,
	} {
		if got := joined(FirstWords(nil, []byte(line))); got != want {
			t.Errorf("%q: got %s, want %s", line, got, want)
		}
	}
}

func TestCells(t *testing.T) {
	for row, want := range map[string][]string{
		`a, b c ,,d,,`:       {"a", "b c", "", "d"},
		`"a,b"," c","""d"""`: {"a,b", " c", `"d"`},
		`"5" nails,x`:        {`"5" nails`, "x"},
	} {
		cells := CellsOf([]byte(row), ",")
		got := cells.Take(nil, math.MaxInt)
		if fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) || cells.Unclosed {
			t.Errorf("%s: got %q, want %q", row, got, want)
		}
	}
	cells := CellsOf([]byte(`a,"b,c`), ",")
	if got := cells.Take(nil, math.MaxInt); joined(got) != "[a]" || !cells.Unclosed {
		t.Errorf("an open quote gave %q", got)
	}
}

func TestParseFloatAgreesWithStrconv(t *testing.T) {
	pieces := []string{"", "0", "17", "9007199254740993", ".", "-", "+", "e", "E", "inf", "NaN", "a"}
	for i := range 12 * 12 * 12 * 12 {
		s := pieces[i%12] + pieces[i/12%12] + pieces[i/144%12] + pieces[i/1728]
		want, err := strconv.ParseFloat(s, 64)
		got, ok := ParseFloat([]byte(s))
		if ok != (err == nil || errors.Is(err, strconv.ErrRange)) || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%q: got %v, %v, want %v, %v", s, got, ok, want, err)
		}
	}
	for s, want := range map[string]float64{"1,5": 1.5, "2D-1": 0.2, "−3": -3, "0x10": 0, "1_0": 0} {
		if got, ok := ParseFloat([]byte(s)); got != want || ok != (want != 0) {
			t.Errorf("%q: got %v, %v", s, got, ok)
		}
	}
}
