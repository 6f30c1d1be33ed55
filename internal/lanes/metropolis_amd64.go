//go:build !purego

package lanes

import "unsafe"

func metropolis(s *SpinSystem, rows []SpinRow, spins []uint32, cooling uint16, state uint64) uint64 {
	// The generator cannot name this package's types, so the kernels take the rows as bytes.
	first := (*byte)(unsafe.Pointer(unsafe.SliceData(rows)))
	switch {
	case len(rows) == 0:
		return state
	case hasAVX512:
		return metropolisAVX512(s.Columns, s.Couplings, &s.Noise[0], first, len(rows), spins, cooling, state)
	case hasAVX2:
		return metropolisAVX2(s.Columns, s.Couplings, &s.Noise[0], first, len(rows), spins, cooling, state)
	}
	return metropolisPortable(s, rows, spins, cooling, state)
}
