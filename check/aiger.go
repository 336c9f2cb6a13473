package check

import (
	"cmp"
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/ic3"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/tla"
)

// export writes the AIGER. If it cannot, the reason becomes the verdict.
func (q *question) export(ctx context.Context, r *tla.Result) {
	err := (&kernel.Check{Model: q.model}).NeedBehaviour()
	if err == nil {
		claims := portfolio.Claims(q.model)
		if slices.ContainsFunc(claims, func(c *portfolio.Claim) bool { return c.Live }) {
			r.Notes = append(r.Notes, "The AIGER has only the safety part of each property.")
		}
		err = ic3.WriteAIGER(ctx, q.AIGER, q.model, claims, q.Solver)
	}
	if err != nil {
		fault := kernel.FromError(cmp.Or(context.Cause(ctx), err))
		r.Verdict, r.Message, r.Place = fault.Verdict, "no AIGER was written: "+fault.Message, fault.Place
	}
}
