package band

import (
	"context"

	"github.com/strata/strata/internal/budget"
)

// prove raises the lower bound, one by one, towards the bandwidth of c. If it finds an order that
// meets the bound, it returns that, as positions in the order so far.
func (s *search) prove(ctx context.Context, c *component, bandwidth int) layout {
	work := s.proofCredit
	if len(c.order) <= tiny {
		work = budget.Unlimited
	} else if !s.deservesProof(c) {
		return layout{}
	}
	h := s.g.Subgraph(c.order)
	b := budget.New(ctx, work)
	p := newProver(h, b)
	outcome := infeasible
	for outcome == infeasible && s.lower < bandwidth {
		outcome = p.decide(s.lower)
		if outcome == infeasible {
			s.lower++
		}
	}
	if len(c.order) > tiny {
		s.proofCredit -= b.Work()
	}
	if outcome == feasible {
		order := p.order()
		return layout{order: order, bandwidth: int(measure(h, order, order.Inverse()))}
	}
	c.failedProof = work
	return layout{}
}

// deservesProof reports whether a proof for c stands a chance. As each starts afresh, it needs
// twice the work of the last that failed.
func (s *search) deservesProof(c *component) bool {
	return len(c.order) <= maxProof && s.proofCredit > 2*c.failedProof
}
