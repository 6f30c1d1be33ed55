package analysis

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphio"
)

func read(t *testing.T, text string, opts graphio.Options) *graphio.File {
	t.Helper()
	file, err := graphio.Read(strings.NewReader(text), opts)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// analyse returns a report that it has also written as JSON and drawn by side.
func analyse(t *testing.T, file *graphio.File, opts Options) *Report {
	t.Helper()
	job := New(file, new(Workspace), opts)
	r, err := job.Report(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if _, err := json.Marshal(r); err != nil {
		t.Fatal(err)
	}
	if _, err := job.Figure(t.Context(), "spy-sides"); err != nil {
		t.Fatal(err)
	}
	return r
}

func says(t *testing.T, r *Report, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(r.String(), want) {
			t.Errorf("want %q in\n%s", want, r)
		}
	}
}

func TestBoundsThatMeetAreCalledOptimal(t *testing.T) {
	says(t, analyse(t, &graphio.File{Graph: gen.Cycle(9)}, Options{}),
		"no ordering has a bandwidth below 2, so that is optimal",
		"no split frustrates fewer than 1 edge, so that is optimal",
		"no such set has more than 4, so that is optimal",
		"meant for nearly bipartite graphs")
	says(t, analyse(t, read(t, "a b 0.1\nb c 0.2\nc a 0.3\n", graphio.Options{Weighted: true}), Options{}),
		"no split frustrates a weight below 0.1, so that is optimal")
}

func TestBoundsThatFallShortAreNot(t *testing.T) {
	for _, limit := range []time.Duration{0, 20 * time.Millisecond} {
		r := analyse(t, &graphio.File{Graph: gen.GNP(300, 0.1, 1)}, Options{TimeLimit: limit})
		if r.FrustrationLower >= r.Bipartition.Frustration || r.AntiCommunityUpper <= len(r.AntiCommunity) {
			t.Errorf("a bound meets its result in\n%s", r)
		}
		if strings.Contains(r.String(), "optimal") {
			t.Errorf("an unproven claim in\n%s", r)
		}
	}
}

func TestOverflowIsNotAProof(t *testing.T) {
	const most = math.MaxFloat64
	r := Report{Weighted: true, Bipartition: Bipartition{Frustration: most}, FrustrationLower: most}
	if verdict := r.frustrationVerdict(); strings.Contains(verdict, "optimal") {
		t.Error(verdict)
	}
}

func TestLowerBoundsAreRoundedDown(t *testing.T) {
	for bound, want := range map[float64]string{
		0: "0", 7: "7", 12.46: "12.4", 999.7: "999", 1234.9: "1,234", 0.0019999: "0.00199", 2.999e20: "2.99e+20",
	} {
		r := Report{Weighted: true, Bipartition: Bipartition{Frustration: 1e30}, FrustrationLower: bound}
		if got := r.frustrationVerdict(); !strings.HasSuffix(got, " "+want) {
			t.Errorf("%v: got %q, want %s", bound, got, want)
		}
	}
}

func TestAMDComesLastAndLeavesAStarUnfilled(t *testing.T) {
	r := analyse(t, &graphio.File{Graph: gen.Star(10)}, Options{})
	var names []string
	for _, o := range r.Orderings {
		names = append(names, o.Name)
	}
	if want := []string{"as read", "RCM", "Sloan", "search", "AMD"}; !slices.Equal(names, want) {
		t.Fatalf("got %q, want %q", names, want)
	}
	// Eliminating the hub first joins all the leaves.
	if asRead, amd := r.Orderings[0].Fill, r.Orderings[4].Fill; asRead != 45 || amd != 9 {
		t.Errorf("the fills are %d and %d, want 45 and 9", asRead, amd)
	}
}

func TestFriendsShareASide(t *testing.T) {
	const camps = "ann bob 1\nbob cy 1\nann cy 1\ndee eve 1\nann dee -1\nbob eve -1\ncy eve -1\n"
	signed := graphio.Options{Signed: true}
	r := analyse(t, read(t, camps+"cy dee 1\n", signed), Options{})
	if v2 := slices.Sorted(slices.Values(r.Bipartition.V2)); !slices.Equal(v2, []string{"dee", "eve"}) {
		t.Errorf("the smaller side is %q", v2)
	}
	says(t, r, "5 vertices, 8 edges (5 positive, 3 negative)", "1 edge frustrated (12.5%)",
		"fewer than 1 edge, so that is optimal", "not for signed networks")

	// Enmities connect too.
	says(t, analyse(t, read(t, camps, signed), Options{}), "1, the largest with 5 vertices", "0 edges frustrated")
	says(t, analyse(t, read(t, "a b 2\nb c 3\n", signed), Options{}), "sides of 3 and 0")
	says(t, analyse(t, read(t, "a b 2\nb a -3\n", signed), Options{}), "1 edge frustrated (50.0%), of weight 2")
}

func TestThePartsMakeTheSameReportForAnyWorkers(t *testing.T) {
	file := &graphio.File{Graph: gen.HeavyTailed(200, 900, 1)}
	alone := analyse(t, file, Options{Workers: 1})
	var parts [PartCount]string
	sideBySide := analyse(t, file, Options{Workers: 4, Ready: func(part Part, text string) { parts[part] += text }})
	if !reflect.DeepEqual(alone, sideBySide) {
		t.Errorf("one worker gives\n%s\nand four\n%s", alone, sideBySide)
	}
	if got := strings.Join(parts[:], ""); got != alone.String() {
		t.Errorf("the parts are\n%s\nwant\n%s", got, alone)
	}
}
