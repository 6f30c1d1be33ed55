package maxcut

import (
	"time"

	"github.com/strata/strata/internal/pool"
)

// An allowance is what a task may spend: some work, some time, or whichever ends first.
type allowance struct {
	work  int64 // in entries; 0 means any
	start time.Time
	time  time.Duration // 0 means any
	meter *pool.Meter   // told of the time whenever the clock is read; may be nil
}

// used returns the share that is gone once the given work is done.
func (a allowance) used(work int64) float64 {
	share := 0.0
	if a.work > 0 {
		share = float64(work) / float64(a.work)
	}
	if a.time > 0 {
		share = max(share, float64(time.Since(a.start))/float64(a.time))
		if a.meter != nil {
			a.meter.Add(0)
		}
	}
	return share
}

// share returns an allowance that starts now, of a share of the time that a has left.
func (a allowance) share(share float64) allowance {
	now := time.Now()
	if a.time > 0 {
		a.time = max(scaled(a.time-now.Sub(a.start), share), 1)
	}
	a.start = now
	return a
}

// upTo returns a with the given limit on its work.
func (a allowance) upTo(work int64) allowance {
	a.work = work
	return a
}

// allow returns an allowance of the given time, from now.
func (s *search) allow(d time.Duration) allowance {
	return allowance{start: time.Now(), time: max(d, 1), meter: s.Meter}
}

// allowRest returns an allowance of all the time that the search has left, if it is timed.
func (s *search) allowRest(left time.Duration) allowance {
	if !s.Timed {
		return allowance{}
	}
	return s.allow(left)
}

func scaled(d time.Duration, share float64) time.Duration { return time.Duration(float64(d) * share) }
