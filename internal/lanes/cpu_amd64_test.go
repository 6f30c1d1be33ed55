//go:build !purego

package lanes

import "testing"

// onEveryPath runs check with each set of instructions that this processor has, and with none.
func onEveryPath(t *testing.T, check func(*testing.T)) {
	avx2, avx512 := hasAVX2, hasAVX512
	defer func() { hasAVX2, hasAVX512 = avx2, avx512 }()
	if hasAVX512 {
		t.Run("AVX512", check)
	}
	hasAVX512 = false
	if hasAVX2 {
		t.Run("AVX2", check)
	}
	hasAVX2 = false
	t.Run("portable", check)
}
