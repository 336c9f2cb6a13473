package main

import (
	"context"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/concrete/replay"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/output/tracefile"
	"github.com/paxsmt/paxsmt/specs"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(replayCommand) }

func replayCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "replay SPEC TRACE",
		Short: "Does a stored trace fit the specification?",
		Long: `Check each step of a trace against the specification, with no solver, and name
the first that does not fit. TRACE is an ITF file, or a result saved from --json.
Constants take their values from the params of the trace, if it has any.`,
		Args:              arguments("SPEC", "TRACE"),
		ValidArgsFunction: completeSpec,
	}
	return a.runs(cmd, replayTrace, sizeFlags, modelFlags, timeoutFlag, watchFlag)
}

func replayTrace(ctx context.Context, j *job) (*tla.Result, error) {
	file, err := tracefile.Read(j.args[1])
	if err != nil {
		return nil, err
	}
	consts, notes, err := file.Constants(j.args[0], j.options)
	if err != nil {
		return nil, err
	}
	j.options.Consts = slices.Concat(consts, j.options.Consts)
	if p, ok := specs.Lookup(j.args[0]); ok && len(j.options.Sizes) == 0 && j.options.Config == "" {
		j.options.Sizes = storedSizes(p, file.Sizes)
	}
	if err := j.load(j.args[0]); err != nil {
		return nil, err
	}
	trace, err := file.Trace(j.core())
	if err != nil {
		return nil, err
	}
	result, finding, err := replay.Check(ctx, j.core(), trace)
	if err != nil {
		return nil, err
	}
	result.Notes = append(result.Notes, notes...)
	j.report.Sections = append(j.report.Sections, (*report.Replay)(finding))
	j.report.Caveat = "It is the stored trace, up to the first state that does not fit."
	return result, nil
}

// storedSizes picks those of a result's sizes that the protocol has.
func storedSizes(p specs.Protocol, stored report.Values) map[string]int {
	sizes := map[string]int{}
	for _, size := range p.Sizes() {
		for _, s := range stored {
			if n, err := strconv.Atoi(s.Value); err == nil && s.Name == size.Name {
				sizes[s.Name] = n
			}
		}
	}
	return sizes
}
