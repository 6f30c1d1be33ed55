package strata_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/qmatrix"
	"github.com/strata/strata/qmatrix/qplot"
	"github.com/strata/strata/reconstruct"
	"github.com/strata/strata/spectral"
	"github.com/strata/strata/width"
)

// A request is what a long call is given. With a positive limit it gets, where it can, work that
// would last about that long.
type request struct {
	g        *graph.Graph
	limit    time.Duration
	progress func(done, total int64)
}

func (r request) seconds() int { return int(r.limit / time.Second) }

func (r request) reconstructOptions() reconstruct.Options {
	return reconstruct.Options{Concurrency: 3, Progress: r.progress}
}

func text[T any](result T, err error) (string, error) { return fmt.Sprint(result), err }

// longCalls run the entry points that report progress, and return their results as text.
var longCalls = map[string]func(context.Context, request) (string, error){
	"Rewire": func(ctx context.Context, r request) (string, error) {
		return text(gen.Rewire(ctx, r.g, gen.RewireOptions{Swaps: float64(r.limit), Progress: r.progress}))
	},
	"Measure": func(ctx context.Context, r request) (string, error) {
		return text(width.Measure(ctx, r.g, width.Options{Workers: 2, Progress: r.progress}))
	},
	"Sample": func(ctx context.Context, r request) (string, error) {
		return text(width.Sample(ctx, r.g, width.SampleOptions{Workers: 2, Progress: r.progress}))
	},
	"MinimizeBandwidth": func(ctx context.Context, r request) (string, error) {
		opts := ordering.SearchOptions{TimeLimit: r.limit, Workers: 2, Progress: r.progress}
		return text(ordering.MinimizeBandwidth(ctx, r.g, opts))
	},
	"MinimizeProfile": func(ctx context.Context, r request) (string, error) {
		opts := ordering.SearchOptions{TimeLimit: r.limit, Workers: 2, Progress: r.progress}
		return text(ordering.MinimizeProfile(ctx, r.g, opts))
	},
	"MinimizeFill": func(ctx context.Context, r request) (string, error) {
		opts := ordering.SearchOptions{TimeLimit: r.limit, Workers: 2, Progress: r.progress}
		return text(ordering.MinimizeFill(ctx, r.g, opts))
	},
	"Bipartize": func(ctx context.Context, r request) (string, error) {
		opts := spectral.Options{TimeLimit: r.limit, Workers: 2, Progress: r.progress}
		return text(spectral.Bipartize(ctx, r.g, opts))
	},
	"AntiCommunity": func(ctx context.Context, r request) (string, error) {
		opts := spectral.AntiCommunityOptions{TimeLimit: r.limit, Workers: 2, Progress: r.progress}
		return text(spectral.AntiCommunity(ctx, r.g, opts))
	},
	"EstimateBipartivity": func(ctx context.Context, r request) (string, error) {
		opts := spectral.EstimateOptions{Probes: 8 + r.seconds(), Workers: 2, Progress: r.progress}
		return text(spectral.EstimateBipartivity(ctx, r.g, opts))
	},
	"Fiedler": func(ctx context.Context, r request) (string, error) {
		// A disconnected graph takes no work, and one of fewer than two vertices is an error.
		g := dataset.Largest(gen.Union(r.g, gen.Path(2)))
		value, vector, err := spectral.Fiedler(ctx, g, spectral.FiedlerOptions{Workers: 2, Progress: r.progress})
		return fmt.Sprint(value, vector), err
	},
	"NullModel": func(ctx context.Context, r request) (string, error) {
		opts := qmatrix.NullOptions{Copies: 4 + r.seconds(), Workers: 2, Progress: r.progress}
		e, err := qmatrix.NullModel(ctx, r.g, opts)
		if err != nil {
			return "", err
		}
		return fmt.Sprint(e.Compare(qmatrix.Distance)), nil
	},
	"Layered": func(ctx context.Context, r request) (string, error) {
		return text(reconstruct.Layered(ctx, r.g.NumVertices(), reconstruct.GraphOracle(r.g), r.reconstructOptions()))
	},
	"Adaptive": func(ctx context.Context, r request) (string, error) {
		return text(reconstruct.Adaptive(ctx, r.g.NumVertices(), reconstruct.GraphOracle(r.g), r.reconstructOptions()))
	},
	"Verify": func(ctx context.Context, r request) (string, error) {
		return text(reconstruct.Verify(ctx, r.g, reconstruct.GraphOracle(r.g), r.reconstructOptions()))
	},
}

// others runs the entry points that report no progress.
func others(ctx context.Context, g *graph.Graph) (string, error) {
	var b bytes.Buffer
	q := qmatrix.New(g)
	h, _, errGonum := gonumgraph.FromGraph(gonumgraph.NewView(g), gonumgraph.Options{})
	d, errDense := spectral.BipartizeDense(ctx, g, spectral.DenseOptions{})
	index, errIndex := spectral.Bipartivity(ctx, g, spectral.BipartivityOptions{})
	err := errors.Join(errGonum, errDense, errIndex,
		graphio.Write(&b, g, graphio.WriteOptions{}),
		graphplot.NewSpy(g, ordering.LRCM(g)).Figure().Write(&b, "svg"),
		qplot.NewPortrait(q).Figure().Write(&b, "svg"))
	if err != nil {
		return "", err
	}
	return fmt.Sprint(h, d.Bipartition, index, ordering.Sloan(g), qmatrix.ByWeightedDegree(g), &b), nil
}

// everything runs every package on g, and checks that progress only goes forwards.
func everything(ctx context.Context, g *graph.Graph) (map[string]string, error) {
	results := make(map[string]string)
	var err error
	results["others"], err = others(ctx, g)
	if err != nil {
		return nil, err
	}
	for name, run := range longCalls {
		var last, end int64
		forwards := true
		progress := func(done, total int64) {
			if done <= last || done > total {
				forwards = false
			}
			last, end = done, total
		}
		results[name], err = run(ctx, request{g: g, progress: progress})
		if err != nil || !forwards || last != end {
			return nil, fmt.Errorf("%s: progress ended at %d of %d: %w", name, last, end, err)
		}
	}
	return results, nil
}

// A synctest bubble fails if a goroutine is left waiting when its test ends.
func TestGoroutinesShareOneGraph(t *testing.T) {
	g := graphtest.Weigh(gen.Union(gen.GNP(70, 0.1, 1), gen.Cycle(5), gen.Path(1)), 1)
	synctest.Test(t, func(t *testing.T) {
		want, err := everything(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		var wg sync.WaitGroup
		for range 8 {
			wg.Go(func() {
				got, err := everything(t.Context(), g)
				for name := range want {
					if err != nil || got[name] != want[name] {
						t.Errorf("%s differs: %v", name, err)
					}
				}
			})
		}
		wg.Wait()
	})
}

func TestAnyGraphIsValidInput(t *testing.T) {
	for _, g := range []*graph.Graph{
		new(graph.Graph), gen.Path(1), gen.Path(2), gen.GNP(60, 0, 0), gen.Star(60), gen.Complete(60),
	} {
		if _, err := everything(t.Context(), g); err != nil {
			t.Errorf("%v: %v", g, err)
		}
	}
}

// Each call is cancelled at its first progress, with hours of work left where it can be given
// that. It must stop with the context's error, and after only a few more steps.
func TestCancelledCallsStop(t *testing.T) {
	g := gen.GNP(3000, 0.004, 1)
	for name, run := range longCalls {
		ctx, cancel := context.WithCancel(t.Context())
		var reports atomic.Int64
		progress := func(_, _ int64) {
			reports.Add(1)
			cancel()
		}
		_, err := run(ctx, request{g: g, limit: 10 * time.Hour, progress: progress})
		cancel()
		if !errors.Is(err, context.Canceled) || reports.Load() > 20 {
			t.Errorf("%s: %v after %d reports", name, err, reports.Load())
		}
		if _, err := run(ctx, request{g: g}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled beforehand: %v", name, err)
		}
		if running := strataGoroutines(); running != "" {
			t.Fatalf("%s left behind\n%s", name, running)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := others(ended, gen.Cycle(5)); !errors.Is(err, context.Canceled) {
		t.Errorf("the dense methods: %v", err)
	}
}

// strataGoroutines returns the stack of a goroutine that is running the library's code, if any is.
func strataGoroutines() string {
	stacks := make([]byte, 1<<20)
	for _, stack := range strings.Split(string(stacks[:runtime.Stack(stacks, true)]), "\n\n")[1:] {
		if strings.Contains(stack, "strata/strata/") {
			return stack
		}
	}
	return ""
}

func TestMainPackagesLinkLittle(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "-f", "{{with .Module}}{{.Path}}{{end}}",
		"./graph", "./width", "./ordering", "./spectral", "./qmatrix", "./reconstruct").Output()
	modules := slices.Compact(slices.Sorted(strings.FieldsSeq(string(out))))
	want := []string{"github.com/strata/strata", "golang.org/x/exp", "golang.org/x/sys", "gonum.org/v1/gonum"}
	modules = slices.DeleteFunc(modules, func(m string) bool { return slices.Contains(want, m) })
	if err != nil || len(modules) > 0 {
		t.Errorf("they link %v beside %v: %v", modules, want, err)
	}
}
