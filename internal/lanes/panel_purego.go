//go:build !amd64 || purego

package lanes

func mulVec(dst, a []float64, stride int, x []float64) { mulVecPortable(dst, a, stride, x) }

func mulFour(dst, a []float64, stride int, x []float64) { mulFourPortable(dst, a, stride, x) }

func mulTransVec(dst, a []float64, stride int, x []float64) { mulTransVecPortable(dst, a, stride, x) }
