// Panel writes the products of a tall dense matrix, for AVX2.
package main

//go:generate go run . -pkg lanes -out ../../panel_amd64.s -stubs ../../panel_stubs_amd64.go

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	entryBytes  = 8
	vectorBytes = 32
	stripRows   = 8 // two vectors
	stripBytes  = stripRows * entryBytes
)

func main() {
	build.ConstraintExpr("!purego")
	multiply("mulVecAVX2", 0)
	multiply("mulFourAVX2", 2)
	mulTransVec()
	build.Generate()
}

// arguments are those of every kernel here. The stride is in bytes.
type arguments struct{ dst, dstLen, a, stride, x, xLen reg.Register }

func begin(name string) arguments {
	build.TEXT(name, build.NOSPLIT, "func(dst, a []float64, stride int, x []float64)")
	build.Pragma("noescape")
	args := arguments{
		dst:    build.Load(build.Param("dst").Base(), build.GP64()),
		dstLen: build.Load(build.Param("dst").Len(), build.GP64()),
		a:      build.Load(build.Param("a").Base(), build.GP64()),
		stride: build.Load(build.Param("stride"), build.GP64()),
		x:      build.Load(build.Param("x").Base(), build.GP64()),
		xLen:   build.Load(build.Param("x").Len(), build.GP64()),
	}
	build.SHLQ(operand.Imm(3), args.stride)
	return args
}

func end() {
	build.VZEROUPPER()
	build.RET()
}

// countDown writes a loop that runs count/step times, and leaves count as it is.
func countDown(label string, count reg.Register, step uint64, body func()) {
	left := copyOf(count)
	build.JMP(operand.LabelRef(label + "Test"))
	build.Label(label + "Loop")
	body()
	build.Label(label + "Test")
	build.SUBQ(operand.Imm(step), left)
	build.JGE(operand.LabelRef(label + "Loop"))
}

func copyOf(r reg.Register) reg.Register {
	c := build.GP64()
	build.MOVQ(r, c)
	return c
}

// A strip is stripRows entries of a column.
type strip [2]reg.VecVirtual

func zeroStrip() strip {
	s := strip{build.YMM(), build.YMM()}
	for _, v := range s {
		build.VXORPD(v, v, v)
	}
	return s
}

func loadStrip(from reg.Register) strip {
	s := strip{build.YMM(), build.YMM()}
	for i, v := range s {
		build.VMOVUPD(operand.Mem{Base: from, Disp: i * vectorBytes}, v)
	}
	return s
}

// addProduct rounds the product before it adds, as the portable twin does.
func (s strip) addProduct(a, b strip) {
	for i, sum := range s {
		product := build.YMM()
		build.VMULPD(a[i], b[i], product)
		build.VADDPD(product, sum, sum)
	}
}

// multiply writes the product with 2^shift vectors at once.
func multiply(name string, shift uint64) {
	args := begin(name)
	vectors := 1 << shift
	rows := args.dstLen
	if shift > 0 {
		build.SHRQ(operand.Imm(shift), rows)
	}
	countDown("rows", rows, stripRows, func() {
		sums := make([]strip, vectors)
		for j := range sums {
			sums[j] = zeroStrip()
		}
		a, x := copyOf(args.a), copyOf(args.x)
		countDown("columns", args.xLen, uint64(vectors), func() {
			column := loadStrip(a)
			for j, sum := range sums {
				factor := build.YMM()
				build.VBROADCASTSD(operand.Mem{Base: x, Disp: j * entryBytes}, factor)
				sum.addProduct(column, strip{factor, factor})
			}
			build.ADDQ(args.stride, a)
			build.ADDQ(operand.Imm(uint64(vectors*entryBytes)), x)
		})
		dst := copyOf(args.dst)
		for j, sum := range sums {
			if j > 0 {
				build.LEAQ(operand.Mem{Base: dst, Index: rows, Scale: entryBytes}, dst)
			}
			for i, v := range sum {
				build.VMOVUPD(v, operand.Mem{Base: dst, Disp: i * vectorBytes})
			}
		}
		build.ADDQ(operand.Imm(stripBytes), args.a)
		build.ADDQ(operand.Imm(stripBytes), args.dst)
	})
	end()
}

// mulTransVec takes the columns in fours, whose sums do not wait for one another, and then singly.
func mulTransVec() {
	args := begin("mulTransVecAVX2")
	countDown("fours", args.dstLen, 4, func() { innerProducts("fourRows", args, 4) })
	build.ANDQ(operand.Imm(3), args.dstLen)
	countDown("ones", args.dstLen, 1, func() { innerProducts("oneRows", args, 1) })
	end()
}

// innerProducts writes the products of x with the next columns, and moves past them.
func innerProducts(label string, args arguments, count int) {
	sums, columns := make([]strip, count), make([]reg.Register, count)
	for k := range count {
		sums[k], columns[k] = zeroStrip(), copyOf(args.a)
		build.ADDQ(args.stride, args.a)
	}
	x := copyOf(args.x)
	countDown(label, args.xLen, stripRows, func() {
		factors := loadStrip(x)
		for k, column := range columns {
			sums[k].addProduct(loadStrip(column), factors)
			build.ADDQ(operand.Imm(stripBytes), column)
		}
		build.ADDQ(operand.Imm(stripBytes), x)
	})
	for _, sum := range sums {
		low, high := sum[0].AsX(), sum[1].AsX()
		build.VADDPD(sum[1], sum[0], sum[0])
		build.VEXTRACTF128(operand.Imm(1), sum[0], high)
		build.VADDPD(high, low, low)
		build.VUNPCKHPD(low, low, high)
		build.VADDSD(high, low, low)
		build.VMOVSD(low, operand.Mem{Base: args.dst})
		build.ADDQ(operand.Imm(entryBytes), args.dst)
	}
}
