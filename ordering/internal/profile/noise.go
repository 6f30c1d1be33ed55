package profile

import (
	"math"
	"math/rand/v2"
	"sync"
)

const noiseSize = 256

// noise holds draws from Gumbel's distribution. Taking the slot with the largest gain plus noise
// draws each in proportion to exp(gain/temperature), which is a heat bath over all of a move's slots.
type noise struct {
	draws  [noiseSize]int64
	offset int32
}

// heat draws afresh.
func (n *noise) heat(temperature float64, rng *rand.Rand) {
	if temperature <= 0 {
		clear(n.draws[:])
		return
	}
	sample := gumbel()
	for i, x := range sample[rng.IntN(len(sample)-noiseSize):][:noiseSize] {
		n.draws[i] = int64(temperature * x)
	}
}

// gumbel is a fixed sample. A random window on it serves as well as fresh numbers, which would cost
// more than a small component's moves.
var gumbel = sync.OnceValue(func() []float64 {
	rng := rand.New(rand.NewPCG(1, 1))
	sample := make([]float64, 16*noiseSize)
	for i := range sample {
		sample[i] = -math.Log(rng.ExpFloat64())
	}
	return sample
})

// shift deals the draws to other slots.
func (n *noise) shift() { n.offset = (5*n.offset + 1) % noiseSize }

func (n *noise) at(index int32) int64 { return n.draws[uint32(index+n.offset)%noiseSize] }
