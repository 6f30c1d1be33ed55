//go:build !purego

package lanes

func mulVec(dst, a []float64, stride int, x []float64) {
	if hasAVX2 {
		mulVecAVX2(dst, a, stride, x)
		return
	}
	mulVecPortable(dst, a, stride, x)
}

func mulFour(dst, a []float64, stride int, x []float64) {
	if hasAVX2 {
		mulFourAVX2(dst, a, stride, x)
		return
	}
	mulFourPortable(dst, a, stride, x)
}

func mulTransVec(dst, a []float64, stride int, x []float64) {
	if hasAVX2 {
		mulTransVecAVX2(dst, a, stride, x)
		return
	}
	mulTransVecPortable(dst, a, stride, x)
}
