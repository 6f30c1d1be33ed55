package lanes

// Replicas is how many copies of a spin system [Metropolis] updates at once. Bit l of a
// vertex's word is its spin in copy l.
const Replicas = 32

// A SpinRow tells [Metropolis] how to update one vertex. Each row may have units of its own.
type SpinRow struct {
	Start  int64 // of its entries in Columns and Couplings
	Vertex int32
	Degree int32
	Bias   int16  // the field when no neighbour's bit is set
	Heat   uint16 // at most MaxHeat
	_      int32  // the same size on every platform
}

// MaxHeat keeps thresholds within the positive range of a field.
const MaxHeat = 1<<15 - 1

// NoiseWindows is the number of places at which a vertex's noise may start.
const NoiseWindows = 1 << noiseBits

const (
	noiseBits = 12

	// noiseMultiplier is that of Knuth's 64-bit linear congruential generator.
	noiseMultiplier = 6364136223846793005
)

// A SpinSystem is the part of an Ising model that a sweep only reads. The caller vouches that
// every row lies within Columns and Couplings, and every vertex within the spins.
type SpinSystem struct {
	Columns   []int32
	Couplings []int16
	Noise     *[NoiseWindows + Replicas]uint16
}

// Metropolis updates the vertex of each row in turn, in every replica, and returns the next
// state of the generator that picks the windows of noise.
//
// A vertex's field is its bias plus the couplings to the neighbours whose bit is set, modulo
// 2¹⁶. Setting its bit costs the field, and clearing it costs the opposite. The bit flips if
// that is at most ⌊noise·⌊Heat·cooling/2¹⁶⌋/2¹⁶⌋.
func Metropolis(system *SpinSystem, rows []SpinRow, spins []uint32, cooling uint16, state uint64) uint64 {
	return metropolis(system, rows, spins, cooling, state)
}

// spread has a 16-bit lane for each of four bits, which holds that bit.
var spread = func() (table [16]uint64) {
	for bits := range uint64(len(table)) {
		table[bits] = bits&1 | bits&2<<15 | bits&4<<30 | bits&8<<45
	}
	return table
}()

// metropolisPortable keeps four replicas' sums in each word. It adds magnitudes alone, taking
// a negative coupling from the bias and adding it back for the clear bits, so that no lane
// carries into the next as long as a row's magnitudes sum to less than 2¹⁶.
func metropolisPortable(system *SpinSystem, rows []SpinRow, spins []uint32, cooling uint16, state uint64) uint64 {
	for _, row := range rows {
		var s0, s1, s2, s3, s4, s5, s6, s7 uint64
		bias := row.Bias
		couplings := system.Couplings[row.Start:][:row.Degree]
		for i, u := range system.Columns[row.Start:][:row.Degree] {
			negative := couplings[i] >> 15 // all ones or none
			bias += couplings[i] & negative
			magnitude := uint64(uint16(couplings[i] ^ negative - negative))
			bits := spins[u] ^ uint32(negative)
			s0 += magnitude * spread[bits&15]
			s1 += magnitude * spread[bits>>4&15]
			s2 += magnitude * spread[bits>>8&15]
			s3 += magnitude * spread[bits>>12&15]
			s4 += magnitude * spread[bits>>16&15]
			s5 += magnitude * spread[bits>>20&15]
			s6 += magnitude * spread[bits>>24&15]
			s7 += magnitude * spread[bits>>28]
		}
		state = state*noiseMultiplier + 1
		noise := (*[Replicas]uint16)(system.Noise[state>>(64-noiseBits):])
		heat := uint32(row.Heat) * uint32(cooling) >> 16
		spins[row.Vertex] ^= flips(&[...]uint64{s0, s1, s2, s3, s4, s5, s6, s7}, bias, spins[row.Vertex], noise, heat)
	}
	return state
}

// flips returns the replicas in which a vertex with the spins own accepts a flip.
func flips(sums *[Replicas / 4]uint64, bias int16, own uint32, noise *[Replicas]uint16, heat uint32) uint32 {
	var rejected uint32
	for lane := uint(Replicas - 1); lane < Replicas; lane-- {
		field := bias + int16(sums[lane/4]>>(lane%4*16))
		set := -int16(own >> lane & 1) // all ones or none
		cost := field ^ set - set
		threshold := uint32(noise[lane]) * heat >> 16
		rejected = rejected<<1 | (threshold-uint32(cost))>>31
	}
	return ^rejected
}
