package lanes

// A panel is a tall dense matrix whose column k starts at a[k*stride]. Its products take the rows
// in strips, so the number of rows must be a multiple of StripRows, and a must hold them all.
// Every product of two entries is rounded before it is added, on any processor.

// StripRows is how many rows of a panel are taken at once.
const StripRows = 8

// WholeStrips rounds a number of rows up to a multiple of StripRows.
func WholeStrips(rows int) int { return (rows + StripRows - 1) &^ (StripRows - 1) }

// MulVec stores in dst the product with x of a panel of len(dst) rows and len(x) columns.
func MulVec(dst, a []float64, stride int, x []float64) { mulVec(dst, a, stride, x) }

// MulFour is [MulVec] for four vectors. They are interleaved in x, and their products follow one
// another in dst.
func MulFour(dst, a []float64, stride int, x []float64) { mulFour(dst, a, stride, x) }

// MulTransVec stores in dst the inner products with x of a panel's columns. The panel has len(x)
// rows and len(dst) columns.
func MulTransVec(dst, a []float64, stride int, x []float64) { mulTransVec(dst, a, stride, x) }

func mulVecPortable(dst, a []float64, stride int, x []float64) {
	for i := 0; i < len(dst); i += 4 {
		var s0, s1, s2, s3 float64
		for k, factor := range x {
			column := (*[4]float64)(a[k*stride+i:])
			s0 += float64(column[0] * factor)
			s1 += float64(column[1] * factor)
			s2 += float64(column[2] * factor)
			s3 += float64(column[3] * factor)
		}
		*(*[4]float64)(dst[i:]) = [4]float64{s0, s1, s2, s3}
	}
}

func mulFourPortable(dst, a []float64, stride int, x []float64) {
	rows := len(dst) / 4
	for i := range rows {
		var s0, s1, s2, s3 float64
		for k := range len(x) / 4 {
			entry, factors := a[k*stride+i], (*[4]float64)(x[4*k:])
			s0 += float64(entry * factors[0])
			s1 += float64(entry * factors[1])
			s2 += float64(entry * factors[2])
			s3 += float64(entry * factors[3])
		}
		dst[i], dst[rows+i] = s0, s1
		dst[2*rows+i], dst[3*rows+i] = s2, s3
	}
}

func mulTransVecPortable(dst, a []float64, stride int, x []float64) {
	for k := range dst {
		var s [StripRows]float64
		for i, entry := range a[k*stride:][:len(x)] {
			s[i%StripRows] += float64(entry * x[i])
		}
		dst[k] = ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]))
	}
}
