// Prefetch writes the kernel that fetches rows ahead of a walk.
package main

//go:generate go run . -pkg lanes -out ../../prefetch_amd64.s -stubs ../../prefetch_stubs_amd64.go

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	entriesPerLine = 16
	maxLines       = 8 // of one row; beyond them the processor sees the pattern by itself
)

func main() {
	build.ConstraintExpr("!purego")
	build.TEXT("prefetchRows", build.NOSPLIT, "func(offsets []int64, columns, rows []int32)")
	build.Pragma("noescape")
	offsets := build.Load(build.Param("offsets").Base(), build.GP64())
	columns := build.Load(build.Param("columns").Base(), build.GP64())

	eachRow("offsets", func(v reg.Register) {
		build.PREFETCHT0(operand.Mem{Base: offsets, Index: v, Scale: 8})
	})
	eachRow("columns", func(v reg.Register) {
		lo, hi := build.GP64(), build.GP64()
		build.MOVQ(operand.Mem{Base: offsets, Index: v, Scale: 8}, lo)
		build.MOVQ(operand.Mem{Base: offsets, Index: v, Scale: 8, Disp: 8}, hi)
		build.PREFETCHT0(operand.Mem{Base: columns, Index: hi, Scale: 4})
		limit := build.GP64()
		build.LEAQ(operand.Mem{Base: lo, Disp: maxLines * entriesPerLine}, limit)
		build.CMPQ(hi, limit)
		build.CMOVQGT(limit, hi)
		build.Label("lines")
		build.PREFETCHT0(operand.Mem{Base: columns, Index: lo, Scale: 4})
		build.ADDQ(operand.Imm(entriesPerLine), lo)
		build.CMPQ(lo, hi)
		build.JLT(operand.LabelRef("lines"))
	})
	build.RET()
	build.Generate()
}

// eachRow writes a loop over the parameter rows.
func eachRow(label string, body func(v reg.Register)) {
	next := build.Load(build.Param("rows").Base(), build.GP64())
	left := build.Load(build.Param("rows").Len(), build.GP64())
	build.JMP(operand.LabelRef(label + "Test"))
	build.Label(label + "Loop")
	v := build.GP64()
	build.MOVLQSX(operand.Mem{Base: next}, v)
	body(v)
	build.ADDQ(operand.Imm(4), next)
	build.Label(label + "Test")
	build.DECQ(left)
	build.JGE(operand.LabelRef(label + "Loop"))
}
