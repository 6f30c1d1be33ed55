package lanes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// naiveMetropolis follows the doc comment, one replica at a time.
func naiveMetropolis(system *SpinSystem, rows []SpinRow, spins []uint32, cooling uint16, state uint64) uint64 {
	for _, row := range rows {
		state = state*noiseMultiplier + 1
		var flipped uint32
		for lane := range Replicas {
			cost := row.Bias
			for i := row.Start; i < row.Start+int64(row.Degree); i++ {
				if spins[system.Columns[i]]>>lane&1 == 1 {
					cost += system.Couplings[i]
				}
			}
			if spins[row.Vertex]>>lane&1 == 1 {
				cost = -cost
			}
			noise := int64(system.Noise[int(state>>(64-noiseBits))+lane])
			if int64(cost) <= noise*(int64(row.Heat)*int64(cooling)/65536)/65536 {
				flipped |= 1 << lane
			}
		}
		spins[row.Vertex] ^= flipped
	}
	return state
}

// randomSpinSystem has rows of every degree up to most, in units from the coarsest to the finest.
func randomSpinSystem(rng *rand.Rand, n, most int) (*SpinSystem, []SpinRow) {
	system := &SpinSystem{Noise: new([NoiseWindows + Replicas]uint16)}
	for i := range system.Noise {
		system.Noise[i] = uint16(rng.Uint32())
	}
	var rows []SpinRow
	for _, v := range rng.Perm(n) {
		degree := rng.IntN(most + 1)
		row := SpinRow{
			Start:  int64(len(system.Columns)),
			Vertex: int32(v),
			Degree: int32(degree),
			Heat:   uint16(MaxHeat >> rng.IntN(16)),
		}
		largest := math.MaxInt16 / max(degree, 2) >> rng.IntN(12)
		for range degree {
			half := int16(rng.IntN(2*largest+1) - largest)
			system.Columns = append(system.Columns, int32(rng.IntN(n)))
			system.Couplings = append(system.Couplings, 2*half)
			row.Bias -= half
		}
		rows = append(rows, row)
	}
	return system, rows
}

func TestMetropolisMatchesNaiveOnEveryPath(t *testing.T) { onEveryPath(t, checkMetropolis) }

func checkMetropolis(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 300 {
		n := 1 + rng.IntN(60)
		system, rows := randomSpinSystem(rng, n, trial%40)
		got := make([]uint32, n)
		for v := range got {
			got[v] = rng.Uint32()
		}
		want := slices.Clone(got)
		for _, cooling := range []uint16{math.MaxUint16, uint16(rng.Uint32()), 0} {
			state := rng.Uint64()
			gotState := Metropolis(system, rows, got, cooling, state)
			wantState := naiveMetropolis(system, rows, want, cooling, state)
			if gotState != wantState || !slices.Equal(got, want) {
				t.Fatalf("trial %d, cooling %d: got %x, want %x", trial, cooling, got, want)
			}
		}
	}
}

func BenchmarkMetropolis(b *testing.B) {
	system, rows := randomSpinSystem(rand.New(rand.NewPCG(1, 1)), 2000, 20)
	slices.SortFunc(rows, func(a, b SpinRow) int { return int(a.Degree - b.Degree) })
	spins := make([]uint32, len(rows))
	state := uint64(1)
	for b.Loop() {
		state = Metropolis(system, rows, spins, math.MaxUint16/2, state)
	}
}
