package width

// A profile sums up the layer sizes seen from one root.
type profile struct {
	width        int32 // the largest layer
	eccentricity int32 // the distance to the last layer
	density      int32 // the largest ⌈(N−1)/r⌉, with N vertices within distance r
}

// A tally is a profile in the making.
type tally struct {
	profile
	reached int32 // without the root
}

// startTallies records the layer that holds only the root.
func startTallies(tallies []tally) {
	for i := range tallies {
		tallies[i] = tally{profile: profile{width: 1}}
	}
}

// addLayer records how many vertices lie at distance r from each root.
func addLayer(tallies []tally, r int32, sizes []int32) {
	for i, size := range sizes[:len(tallies)] {
		if size == 0 {
			continue
		}
		t := &tallies[i]
		t.width = max(t.width, size)
		t.eccentricity = r
		t.reached += size
		if int64(t.reached) > int64(t.density)*int64(r) {
			t.density = (t.reached-1)/r + 1
		}
	}
}
