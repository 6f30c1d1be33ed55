// Masks writes the kernels on sets of 512 lanes.
package main

//go:generate go run . -pkg lanes -out ../../masks_amd64.s -stubs ../../masks_stubs_amd64.go

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	maskBytes   = 64
	maskShift   = 6
	vectorBytes = 32
)

func main() {
	build.ConstraintExpr("!purego")
	pull()
	settle()
	countLanes()
	build.Generate()
}

func function(name, signature string) {
	build.TEXT(name+"AVX2", build.NOSPLIT, signature)
	build.Pragma("noescape")
}

func base(parameter string) reg.Register {
	return build.Load(build.Param(parameter).Base(), build.GP64())
}

func zeros(count int) []reg.VecVirtual {
	vectors := make([]reg.VecVirtual, count)
	for i := range vectors {
		vectors[i] = build.YMM()
		build.VPXOR(vectors[i], vectors[i], vectors[i])
	}
	return vectors
}

// eachActive writes a loop over the parameters active and fresh, side by side.
func eachActive(body func(v reg.GPVirtual, fresh operand.Mem)) {
	active, fresh := base("active"), base("fresh")
	left := build.Load(build.Param("active").Len(), build.GP64())
	build.JMP(operand.LabelRef("test"))
	build.Label("loop")
	v := build.GP64()
	build.MOVLQSX(operand.Mem{Base: active}, v)
	body(v, operand.Mem{Base: fresh})
	build.ADDQ(operand.Imm(4), active)
	build.ADDQ(operand.Imm(maskBytes), fresh)
	build.Label("test")
	build.DECQ(left)
	build.JGE(operand.LabelRef("loop"))
	build.VZEROUPPER()
}

// maskOf returns the address of v's mask, and spoils v.
func maskOf(masks, v reg.Register) operand.Mem {
	build.SHLQ(operand.Imm(maskShift), v)
	return operand.Mem{Base: masks, Index: v, Scale: 1}
}

// pull reads a row four entries at a time, and repeats the last to fill up. Most rows then take
// the same number of turns, which the processor can predict.
func pull() {
	const unroll = 4
	function("pull", "func(fresh, seen [][8]uint64, active []int32, offsets []int64, columns []int32)")
	seen, offsets := base("seen"), base("offsets")
	columns := base("columns")
	eachActive(func(v reg.GPVirtual, fresh operand.Mem) {
		next, last := build.GP64(), build.GP64()
		build.MOVQ(operand.Mem{Base: offsets, Index: v, Scale: 8}, next)
		build.MOVQ(operand.Mem{Base: offsets, Index: v, Scale: 8, Disp: 8}, last)
		build.DECQ(last)
		union := zeros(maskBytes / vectorBytes)

		build.Label("entries")
		for k := range unroll {
			u := build.GP64()
			build.LEAQ(operand.Mem{Base: next, Disp: k}, u)
			if k > 0 {
				build.CMPQ(u, last)
				build.CMOVQGT(last, u)
			}
			build.MOVLQSX(operand.Mem{Base: columns, Index: u, Scale: 4}, u)
			mask := maskOf(seen, u)
			for i, piece := range union {
				build.VPOR(mask.Offset(i*vectorBytes), piece, piece)
			}
		}
		build.ADDQ(operand.Imm(unroll), next)
		build.CMPQ(next, last)
		build.JLE(operand.LabelRef("entries"))

		mask := maskOf(seen, v)
		for i, piece := range union {
			own := build.YMM()
			build.VMOVDQU(mask.Offset(i*vectorBytes), own)
			build.VPANDN(piece, own, piece)
			build.VMOVDQU(piece, fresh.Offset(i*vectorBytes))
		}
	})
	build.RET()
}

func settle() {
	function("settle", "func(open []int32, fresh, seen [][8]uint64, active []int32) int")
	open, seen := base("open"), base("seen")
	kept := build.GP64()
	build.XORQ(kept, kept)
	full := repeated(0xffffffff)
	eachActive(func(v reg.GPVirtual, fresh operand.Mem) {
		build.MOVL(v.As32(), operand.Mem{Base: open, Index: kept, Scale: 4})
		mask := maskOf(seen, v)
		var common reg.VecVirtual
		for at := 0; at < maskBytes; at += vectorBytes {
			piece := build.YMM()
			build.VMOVDQU(mask.Offset(at), piece)
			build.VPOR(fresh.Offset(at), piece, piece)
			build.VMOVDQU(piece, mask.Offset(at))
			if common != nil {
				build.VPAND(common, piece, piece)
			}
			common = piece
		}
		build.VPTEST(full, common)       // carries if they are equal
		build.SBBQ(operand.I8(-1), kept) // adds 1 less the carry
	})
	build.Store(kept, build.ReturnIndex(0))
	build.RET()
}

// repeated returns a vector with the pattern in every four bytes.
func repeated(pattern uint32) reg.VecVirtual {
	word, low := build.GP32(), build.XMM()
	vector := build.YMM()
	build.MOVL(operand.U32(pattern), word)
	build.VMOVD(word, low)
	build.VPBROADCASTD(low, vector)
	return vector
}

// countLanes sums bits in nibbles and nibbles in bytes, as its portable twin does, so it takes
// from 1 to 255 masks.
func countLanes() {
	function("countLanes", "func(counts *[512]int32, masks [][8]uint64)")
	counts := operand.Mem{Base: build.Load(build.Param("counts"), build.GP64())}
	ones, lowNibbles := repeated(0x11111111), repeated(0x0f0f0f0f)
	spill := build.AllocLocal(vectorBytes)
	for at := 0; at < maskBytes; at += vectorBytes {
		byteSums := sumBytes(at, ones, lowNibbles)
		for bit, sums := range byteSums {
			build.VMOVDQU(sums, spill)
			for first := 0; first < vectorBytes; first += vectorBytes / 4 {
				lane := maskBytes*bit + at + first
				build.VPMOVZXBD(spill.Offset(first), sums)
				build.VPADDD(counts.Offset(4*lane), sums, sums)
				build.VMOVDQU(sums, counts.Offset(4*lane))
			}
		}
	}
	build.VZEROUPPER()
	build.RET()
}

// sumBytes returns, for each bit of a byte, its sums over the piece of every mask that starts at
// the given byte.
func sumBytes(at int, ones, lowNibbles reg.VecVirtual) []reg.VecVirtual {
	const masksPerNibble = 15
	rounds, masks := fmt.Sprint("rounds", at), fmt.Sprint("masks", at)
	next := base("masks")
	left := build.Load(build.Param("masks").Len(), build.GP64())
	byteSums := zeros(8)

	build.Label(rounds)
	turns := build.GP64()
	build.MOVQ(operand.U32(masksPerNibble), turns)
	build.CMPQ(left, turns)
	build.CMOVQLT(left, turns)
	build.SUBQ(turns, left)
	nibbleSums := zeros(4)

	build.Label(masks)
	piece, bits := build.YMM(), build.YMM()
	build.VMOVDQU(operand.Mem{Base: next, Disp: at}, piece)
	for bit, sums := range nibbleSums {
		if bit > 0 {
			build.VPSRLQ(operand.Imm(1), piece, piece)
		}
		build.VPAND(ones, piece, bits)
		build.VPADDB(bits, sums, sums)
	}
	build.ADDQ(operand.Imm(maskBytes), next)
	build.DECQ(turns)
	build.JNZ(operand.LabelRef(masks))

	for bit, sums := range nibbleSums {
		build.VPAND(lowNibbles, sums, bits)
		build.VPADDB(bits, byteSums[bit], byteSums[bit])
		build.VPSRLQ(operand.Imm(4), sums, sums)
		build.VPAND(lowNibbles, sums, bits)
		build.VPADDB(bits, byteSums[bit+4], byteSums[bit+4])
	}
	build.TESTQ(left, left)
	build.JNZ(operand.LabelRef(rounds))
	return byteSums
}
