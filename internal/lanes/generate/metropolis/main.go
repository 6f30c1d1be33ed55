// Metropolis writes the kernels that sweep 32 replicas of a spin system.
package main

//go:generate go run . -pkg lanes -out ../../metropolis_amd64.s -stubs ../../metropolis_stubs_amd64.go

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of lanes.SpinRow, and the constants of the noise's generator.
const (
	rowStart  = 0
	rowVertex = 8
	rowDegree = 12
	rowBias   = 16
	rowHeat   = 18
	rowSize   = 24

	noiseBits       = 12
	noiseMultiplier = 6364136223846793005
)

// A spinUnit emits the vector parts of a Metropolis sweep.
type spinUnit interface {
	// begin starts the fields of a row from its bias.
	begin(bias operand.Mem)
	// add adds a coupling to the fields where the neighbour's bit is set. Entries of different
	// parity may go to different sums, so that one need not wait for the other.
	add(neighbor, coupling operand.Mem, parity int)
	// flip updates a vertex's own bits.
	flip(own, noise, heat operand.Mem)
}

func main() {
	build.ConstraintExpr("!purego")
	sweep("metropolisAVX512", newSpinsAVX512)
	sweep("metropolisAVX2", newSpinsAVX2)
	build.Generate()
}

// sweep emits the loops over rows and entries.
func sweep(name string, newUnit func(cooling reg.Register) spinUnit) {
	build.TEXT(name, build.NOSPLIT, "func(columns []int32, couplings []int16, noise *uint16, rows *byte, count int, "+
		"spins []uint32, cooling uint16, state uint64) uint64")
	build.Pragma("noescape")
	columns := build.Load(build.Param("columns").Base(), build.GP64())
	couplings := build.Load(build.Param("couplings").Base(), build.GP64())
	noise := build.Load(build.Param("noise"), build.GP64())
	row := operand.Mem{Base: build.Load(build.Param("rows"), build.GP64())}
	count := build.Load(build.Param("count"), build.GP64())
	spins := build.Load(build.Param("spins").Base(), build.GP64())
	state := build.Load(build.Param("state"), build.GP64())
	multiplier := build.GP64()
	build.MOVQ(operand.U64(noiseMultiplier), multiplier)
	unit := newUnit(build.Load(build.Param("cooling"), build.GP32()))

	entry, left := build.GP64(), build.GP64()
	addEntries := func(entries int) {
		for k := range entries {
			u := build.GP64()
			build.MOVL(operand.Mem{Base: columns, Index: entry, Scale: 4, Disp: 4 * k}, u.As32())
			neighbor := operand.Mem{Base: spins, Index: u, Scale: 4}
			unit.add(neighbor, operand.Mem{Base: couplings, Index: entry, Scale: 2, Disp: 2 * k}, k%2)
		}
		build.ADDQ(operand.U8(entries), entry)
	}

	build.Label("row")
	build.MOVQ(row.Offset(rowStart), entry)
	build.MOVL(row.Offset(rowDegree), left.As32())
	unit.begin(row.Offset(rowBias))
	build.SUBQ(operand.U8(4), left)
	build.JL(operand.LabelRef("two"))
	build.Label("four")
	addEntries(4)
	build.SUBQ(operand.U8(4), left)
	build.JGE(operand.LabelRef("four"))
	build.Label("two")
	build.TESTQ(operand.U32(2), left)
	build.JZ(operand.LabelRef("one"))
	addEntries(2)
	build.Label("one")
	build.TESTQ(operand.U32(1), left)
	build.JZ(operand.LabelRef("flip"))
	addEntries(1)

	build.Label("flip")
	window, vertex := build.GP64(), build.GP64()
	build.IMULQ(multiplier, state)
	build.INCQ(state)
	build.MOVQ(state, window)
	build.SHRQ(operand.U8(64-noiseBits), window)
	build.MOVL(row.Offset(rowVertex), vertex.As32())
	own := operand.Mem{Base: spins, Index: vertex, Scale: 4}
	unit.flip(own, operand.Mem{Base: noise, Index: window, Scale: 2}, row.Offset(rowHeat))
	build.ADDQ(operand.U8(rowSize), row.Base)
	build.DECQ(count)
	build.JNZ(operand.LabelRef("row"))

	build.VZEROUPPER()
	build.Store(state, build.ReturnIndex(0))
	build.RET()
}

// spinsAVX512 has all 32 fields in one register, and uses a vertex's bits as a mask.
type spinsAVX512 struct {
	cooling, zero reg.VecVirtual
	sums          [2]reg.VecVirtual
}

func newSpinsAVX512(cooling reg.Register) spinUnit {
	s := spinsAVX512{cooling: build.ZMM(), zero: build.ZMM(), sums: [2]reg.VecVirtual{build.ZMM(), build.ZMM()}}
	build.VPBROADCASTW(cooling, s.cooling)
	build.VPXORD(s.zero, s.zero, s.zero)
	return s
}

func (s spinsAVX512) begin(bias operand.Mem) {
	build.VPBROADCASTW(bias, s.sums[0])
	build.VMOVDQA64(s.zero, s.sums[1])
}

func (s spinsAVX512) add(neighbor, coupling operand.Mem, parity int) {
	set, c := build.K(), build.ZMM()
	build.KMOVD(neighbor, set)
	build.VPBROADCASTW(coupling, c)
	build.VPADDW(c, s.sums[parity], set, s.sums[parity])
}

func (s spinsAVX512) flip(own, noise, heat operand.Mem) {
	threshold, cost := build.ZMM(), s.sums[0]
	build.VPBROADCASTW(heat, threshold)
	build.VPMULHUW(s.cooling, threshold, threshold)
	build.VPMULHUW(noise, threshold, threshold)
	set, rejected := build.K(), build.K()
	build.KMOVD(own, set)
	build.VPADDW(s.sums[1], cost, cost)
	build.VPSUBW(cost, s.zero, set, cost)
	build.VPCMPGTW(threshold, cost, rejected)
	build.KXNORD(rejected, set, set)
	build.KMOVD(set, own)
}

// spinsAVX2 has the fields of each half of a word in a register. It gives every lane the
// half and keeps the lane's own bit of it. In the last lane that is the sign bit, so VPSIGNW
// subtracts there, and one more VPSIGNW at the end puts the sum right.
type spinsAVX2 struct {
	cooling, laneBit, bias reg.VecVirtual
	sums                   [2]reg.VecVirtual
}

func newSpinsAVX2(cooling reg.Register) spinUnit {
	laneBits := build.GLOBL("spinLaneBits", build.RODATA|build.NOPTR)
	for lane := range 16 {
		build.DATA(2*lane, operand.U16(1<<lane))
	}
	s := spinsAVX2{cooling: build.YMM(), laneBit: build.YMM(), bias: build.YMM()}
	s.sums = [2]reg.VecVirtual{build.YMM(), build.YMM()}
	build.VMOVD(cooling, s.cooling.AsX())
	build.VPBROADCASTW(s.cooling.AsX(), s.cooling)
	build.VMOVDQU(laneBits, s.laneBit)
	return s
}

func (s spinsAVX2) begin(bias operand.Mem) {
	build.VPBROADCASTW(bias, s.bias)
	for _, sum := range s.sums {
		build.VPXOR(sum, sum, sum)
	}
}

func (s spinsAVX2) ownBits(word operand.Mem, half int) reg.VecVirtual {
	bits := build.YMM()
	build.VPBROADCASTW(word.Offset(2*half), bits)
	build.VPAND(s.laneBit, bits, bits)
	return bits
}

func (s spinsAVX2) add(neighbor, coupling operand.Mem, _ int) {
	c := build.YMM()
	build.VPBROADCASTW(coupling, c)
	for half, sum := range s.sums {
		term := s.ownBits(neighbor, half)
		build.VPSIGNW(term, c, term)
		build.VPADDW(term, sum, sum)
	}
}

func (s spinsAVX2) flip(own, noise, heat operand.Mem) {
	cooled := build.YMM()
	build.VPBROADCASTW(heat, cooled)
	build.VPMULHUW(s.cooling, cooled, cooled)
	for half, cost := range s.sums {
		build.VPSIGNW(s.laneBit, cost, cost)
		build.VPADDW(s.bias, cost, cost)
		set := s.ownBits(own, half)
		build.VPCMPEQW(s.laneBit, set, set)
		build.VPXOR(set, cost, cost)
		build.VPSUBW(set, cost, cost)
		threshold := build.YMM()
		build.VPMULHUW(noise.Offset(32*half), cooled, threshold)
		build.VPCMPGTW(threshold, cost, cost)
	}
	// Packing interleaves the halves by eight lanes, which the permutation undoes.
	rejected, flips := build.YMM(), build.GP32()
	build.VPACKSSWB(s.sums[1], s.sums[0], rejected)
	build.VPERMQ(operand.U8(0b11_01_10_00), rejected, rejected)
	build.VPMOVMSKB(rejected, flips)
	build.NOTL(flips)
	build.XORL(flips, own)
}
