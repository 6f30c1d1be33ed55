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
// A vertex's field is its bias plus the couplings to the neighbours whose bit is set, and
// must lie within ±(2¹⁵−1) whatever they are. Setting its bit costs the field, and clearing it
// costs the opposite. The bit flips if that is at most
// ⌊noise·⌊Heat·cooling/2¹⁶⌋/2¹⁶⌋.
func Metropolis(system *SpinSystem, rows []SpinRow, spins []uint32, cooling uint16, state uint64) uint64 {
	return metropolis(system, rows, spins, cooling, state)
}

// The portable twin keeps four replicas in the 16-bit lanes of each word.
const (
	laneOnes  = 0x0001_0001_0001_0001
	laneTops  = laneOnes << 15
	evenLanes = 0x0000_ffff_0000_ffff

	// A product with gatherLanes has the lowest bits of the four lanes as its bits 48 to 51.
	gatherLanes = 1<<48 | 1<<33 | 1<<18 | 1<<3
)

// laneMasks has a lane for each bit of a byte, which is all ones if the bit is set.
var laneMasks = func() (table [256][2]uint64) {
	for b := range table {
		for bit := range 8 {
			table[b][bit/4] |= uint64(b>>bit&1) * 0xffff << (bit % 4 * 16)
		}
	}
	return table
}()

// metropolisPortable adds magnitudes alone, so that no lane borrows from the next: a negative
// coupling goes into the bias, and is taken out again where the neighbour's bit is clear.
func metropolisPortable(system *SpinSystem, rows []SpinRow, spins []uint32, cooling uint16, state uint64) uint64 {
	for _, row := range rows {
		var s0, s1, s2, s3, s4, s5, s6, s7 uint64 // not an array, which would live in memory
		bias := row.Bias
		couplings := system.Couplings[row.Start:][:row.Degree]
		for i, u := range system.Columns[row.Start:][:row.Degree] {
			negative := couplings[i] >> 15 // all ones or none
			bias += couplings[i] & negative
			magnitude := laneOnes * uint64(uint16((couplings[i]^negative)-negative))
			bits := spins[u] ^ uint32(negative)
			masks := &laneMasks[byte(bits)]
			s0 += magnitude & masks[0]
			s1 += magnitude & masks[1]
			masks = &laneMasks[byte(bits>>8)]
			s2 += magnitude & masks[0]
			s3 += magnitude & masks[1]
			masks = &laneMasks[byte(bits>>16)]
			s4 += magnitude & masks[0]
			s5 += magnitude & masks[1]
			masks = &laneMasks[bits>>24]
			s6 += magnitude & masks[0]
			s7 += magnitude & masks[1]
		}
		state = state*noiseMultiplier + 1
		noise := (*[Replicas]uint16)(system.Noise[state>>(64-noiseBits):])
		heat := uint64(row.Heat) * uint64(cooling) >> 16
		sums := [...]uint64{s0, s1, s2, s3, s4, s5, s6, s7}
		spins[row.Vertex] ^= acceptedFlips(&sums, bias, spins[row.Vertex], noise, heat)
	}
	return state
}

// acceptedFlips returns the replicas in which a vertex with the spins own flips. It holds each
// cost plus 2¹⁵, which is positive, and has its top bit clear if the cost is negative.
func acceptedFlips(sums *[Replicas / 4]uint64, bias int16, own uint32, noise *[Replicas]uint16, heat uint64) uint32 {
	offset := laneOnes * uint64(int(bias)+1<<15)
	var flips uint32
	for word, sum := range sums {
		set := laneMasks[own&15][0]
		own >>= 4
		cost := ((sum + offset) ^ set) + set&laneOnes

		four := (*[4]uint16)(noise[4*word:])
		x := uint64(four[0]) | uint64(four[1])<<16 | uint64(four[2])<<32 | uint64(four[3])<<48
		even := (x & evenLanes) * heat >> 16
		odd := (x >> 16 & evenLanes) * heat
		threshold := even&evenLanes | odd&^evenLanes

		affordable := (threshold | laneTops) - cost&^laneTops
		accepted := (affordable | ^cost) & laneTops
		flips = flips>>4 | uint32((accepted>>15)*gatherLanes>>48)<<28
	}
	return flips
}
