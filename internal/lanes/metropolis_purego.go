//go:build !amd64 || purego

package lanes

func metropolis(system *SpinSystem, rows []SpinRow, spins []uint32, cooling uint16, state uint64) uint64 {
	return metropolisPortable(system, rows, spins, cooling, state)
}
