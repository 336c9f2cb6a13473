package check

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/engine/guess"
	"github.com/paxsmt/paxsmt/internal/engine/ic3"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// Explicit search has the processors to itself at first, since most models are small. Induction is
// soon done, one way or the other, so it has a large share.
var engines = []portfolio.Engine{
	{Name: "explicit", Run: exhaustive, Share: 8, Wide: true},
	{Name: "induction", Run: guess.Induction, Share: 8, Delay: 15 * time.Millisecond},
	{Name: "ic3", Run: guess.WithRanges(ic3.Run), Share: 4, Delay: 50 * time.Millisecond},
	{Name: "inference", Run: guess.Inference, Share: 3, Delay: 150 * time.Millisecond},
	{Name: "bmc", Run: bounded, Share: 1, Delay: 50 * time.Millisecond, OnlyRefutes: true},
	{Name: "bmc", Run: lassos, Share: 1, Delay: 200 * time.Millisecond, OnlyRefutes: true},
}

// Engines names the engines, for Options.Engines.
func Engines() (names []string) {
	for _, e := range engines {
		names = append(names, e.Name)
	}
	return slices.Compact(names)
}

func choose(names []string) ([]portfolio.Engine, error) {
	for _, name := range names {
		if !slices.Contains(Engines(), name) {
			return nil, diag.Usagef("there is no engine %q; choose among %s", name, strings.Join(Engines(), ", "))
		}
	}
	return slices.DeleteFunc(slices.Clone(engines), func(e portfolio.Engine) bool {
		return len(names) > 0 && !slices.Contains(names, e.Name)
	}), nil
}

// favour gives explicit search most of the processors if a claim needs it: only that search proves
// liveness, and on its way it settles all the rest.
func favour(chosen []portfolio.Engine, m *model.Model) {
	const favoured = 48
	if chosen[0].Wide && slices.ContainsFunc(portfolio.Claims(m), func(c *portfolio.Claim) bool { return c.Live }) {
		chosen[0].Share = favoured
	}
}

// induct is the rule by which every proof is certified.
func induct(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
	if len(core(m).Properties) > 0 {
		return induction.Refine(ctx, m, induction.RefineOptions{Solver: s, Encode: e})
	}
	return induction.Check(ctx, m, induction.Options{Solver: s, Encode: e})
}

func core(m *tla.Model) *model.Model { return (*model.Handle)(m).Core() }
