package labels

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/strata/strata/graph"
)

// randomLabel draws labels of every length that differ in one byte, and numbers in several spellings.
func randomLabel(rng *rand.Rand) string {
	if rng.IntN(3) == 0 {
		return []string{"", "", "0", "+", "18446744073709551"}[rng.IntN(5)] + strconv.Itoa(rng.IntN(700))
	}
	label := []byte(strings.Repeat("a", rng.IntN(2*maxShort)))
	if len(label) > 0 {
		label[rng.IntN(len(label))] = "\x00\x01b\xff"[rng.IntN(4)]
	}
	return string(label)
}

func TestTablesAgreeWithAMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	direct, batched := NewTable(), NewTable()
	vertices := make(map[string]graph.Vertex)
	var texts []string
	var batch Batch
	for range 60 {
		batch.Reset()
		var want []graph.Vertex
		for range rng.IntN(4 * groupSize) {
			label := randomLabel(rng)
			v, isKnown := vertices[label]
			if got, ok := direct.Find([]byte(label)); ok != isKnown || got != v {
				t.Fatalf("found %q as %d, %v", label, got, ok)
			}
			if !isKnown {
				v = graph.Vertex(len(texts))
				vertices[label], texts = v, append(texts, label)
			}
			want = append(want, v)
			if got := direct.Vertex([]byte(label)); got != v {
				t.Fatalf("%q is %d, want %d", label, got, v)
			}
			if x, err := strconv.ParseUint(label, 10, 64); err == nil && fmt.Sprint(x) == label && rng.IntN(2) == 0 {
				batch.AddNumber(x)
			} else {
				batch.Add([]byte(label))
			}
		}
		if got := batched.Vertices(&batch); !slices.Equal(got, want) {
			t.Fatalf("a batch gave %v, want %v", got, want)
		}
	}
	if !slices.Equal(direct.Texts(), texts) || !slices.Equal(batched.Texts(), texts) {
		t.Error("the texts differ")
	}
}

func TestLongTextsWithOneHashStayApart(t *testing.T) {
	table, first, second := NewTable(), []byte("the first long label"), []byte("the second long label")
	table.vertex(table.keyOf(second), first)
	var batch Batch
	batch.Add(second)
	for range 2 {
		if got := table.Vertices(&batch); got[0] != 1 || table.Len() != 2 {
			t.Errorf("got vertex %d of %d", got[0], table.Len())
		}
	}
}

// With a random hash and half of the slots taken, a label lies half a slot from its home on average.
func TestRegularLabelsDoNotCrowd(t *testing.T) {
	for _, format := range []string{"%d", "%d000000000", "u%d", "account%d", "https://example.org/%d"} {
		for _, step := range []uint64{1, 1 << 16, 1 << 40} {
			table := NewTable()
			for i := range uint64(1 << 12) {
				table.Vertex(fmt.Appendf(nil, format, i*step))
			}
			var distance uint
			for at, s := range table.slots {
				if s.tail != 0 {
					distance += (uint(at) - table.home(s.key())) % uint(len(table.slots))
				}
			}
			if mean := float64(distance) / float64(table.Len()); mean > 1 {
				t.Errorf("%s in steps of %d: %.1f slots from home", format, step, mean)
			}
		}
	}
}

func TestIntegersAreOrderedAsByBigInts(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, prefixes := range [][]string{{""}, {"", "-", "+", "00", "-0", "99999", "-99999"}} {
		table := NewTable()
		for range 3000 {
			table.Vertex(fmt.Append(nil, prefixes[rng.IntN(len(prefixes))], 1+rng.Uint64()>>(rng.IntN(64)|1)<<1))
		}
		appeared := table.Texts()
		want := slices.Clone(appeared)
		slices.SortStableFunc(want, func(a, b string) int {
			x, _ := new(big.Int).SetString(a, 10)
			y, _ := new(big.Int).SetString(b, 10)
			return x.Cmp(y)
		})
		got, order := table.Ordered()
		for i, v := range order {
			if got[i] != want[i] || appeared[v] != want[i] {
				t.Fatalf("place %d has %s from %s, want %s", i, got[i], appeared[v], want[i])
			}
		}
	}
}

func TestLookalikes(t *testing.T) {
	for texts, want := range map[string]string{
		"ann|bob":             "|",
		"Ann|Bob":             "|",
		"Ann|bob|BOB|ANN":     "bob|BOB",
		"cy| ann|bob|ann|Ann": " ann|ann",
		"Zoë|x|zoe\u0308":     "Zoë|zoe\u0308",
		"ﬁn|fin":              "ﬁn|fin",
	} {
		if a, b, found := Lookalikes(strings.Split(texts, "|")); a+"|"+b != want || found != (want != "|") {
			t.Errorf("%s: got %q and %q", texts, a, b)
		}
	}
}
