// Package lanes holds small kernels that work on many lanes of a vector at once.
package lanes

func metropolis(system *SpinSystem, rows []SpinRow, spins []uint32, cooling uint16, state uint64) uint64 {
	return metropolisPortable(system, rows, spins, cooling, state)
}
