package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/internal/sweep/sweepreport"
)

// planner turns the flags of the swept command into a plan. It goes by each flag's type,
// so a new command or flag can be swept without a word here.
type planner struct {
	sweep.Plan
	target *cobra.Command
	given  map[string]bool // the axes, by their flag and prefix
}

// refusal is a whole sentence about a flag.
type refusal struct{ error }

// relay stands on the sweep's command line for a flag of the swept command.
type relay struct {
	*planner
	flag *pflag.Flag
}

// newPlanner adds a relay to flags for each flag of target that the sweep has not for itself.
func newPlanner(target *cobra.Command, flags *pflag.FlagSet) *planner {
	p := &planner{target: target, given: map[string]bool{}}
	p.Command = target.Name()
	target.Flags().VisitAll(func(flag *pflag.Flag) {
		if flags.Lookup(flag.Name) != nil {
			return
		}
		r := relay{p, flag}
		flags.AddFlag(&pflag.Flag{
			Name: flag.Name, Usage: flag.Usage, Value: r, NoOptDefVal: flag.NoOptDefVal,
			DefValue: strings.TrimPrefix(flag.DefValue, "[]"), // an empty list is no default to show
			Hidden:   flag.Hidden || r.singular(),
		})
	})
	return p
}

func (r relay) String() string { return "" }

func (r relay) Type() string {
	if r.numeric() {
		return "LIST"
	}
	return r.flag.Value.Type()
}

func (r relay) numeric() bool { return r.flag.Value.Type() == "N" || r.flag.Value.Type() == "int" }

// path gives FILE or DIR for a flag that names one, and is not among those that make the model.
func (r relay) path() string {
	kind, _ := pflag.UnquoteUsage(r.flag)
	if kind != "FILE" && kind != "DIR" || modelCommand(&settings{}).Flags().Lookup(r.flag.Name) != nil {
		return ""
	}
	return kind
}

// singular reports whether the flag serves one run only: each point would write over the last.
func (r relay) singular() bool {
	return r.flag.Name == "watch" || r.path() == "DIR" || r.path() == "FILE" && strings.HasPrefix(r.flag.Usage, "write")
}

func (r relay) Set(text string) error {
	name := r.flag.Name
	switch {
	case r.singular():
		return refusal{fmt.Errorf("--%s is for a single run; add it to the command of the point that you want", name)}
	case name == "const":
		constant, list, _ := strings.Cut(text, "=")
		if constant = strings.TrimSpace(constant); constant == "" || list == "" {
			return errors.New("must have the form Name=EXPR")
		}
		axis := sweep.Axis{Name: constant, Flag: name, Prefix: constant + "=", Ordered: true}
		if r.target.Flags().Lookup(constant) != nil || sweepreport.IsColumn(constant) {
			axis.Name = "const_" + constant
		}
		return r.vary(axis, list)
	case name == "solver" || r.numeric():
		return r.vary(sweep.Axis{Name: name, Flag: name, Ordered: name != "solver" && name != "seed"}, text)
	}
	r.Options = append(r.Options, sweep.Option{Flag: name, Value: text, Switch: r.flag.NoOptDefVal != "", Input: r.path() != ""})
	return r.try(text)
}

func (r relay) vary(axis sweep.Axis, list string) (err error) {
	id := strings.TrimSpace(axis.Flag + " " + strings.TrimSuffix(axis.Prefix, "="))
	if r.given[id] {
		return refusal{fmt.Errorf("--%s is given twice; list its values once, with commas", id)}
	}
	r.given[id] = true
	if axis.Values, err = sweep.ParseValues(list); err != nil {
		return err
	}
	if r.numeric() && axis.Integers() == nil {
		return errors.New("must be whole numbers and ranges, such as 2,4,8 or 3..9")
	}
	for i := range axis.Values {
		if err := r.try(axis.Option(i).Value); err != nil {
			return err
		}
	}
	if len(axis.Values) == 1 {
		r.Options = append(r.Options, axis.Option(0))
	} else {
		r.Axes = append(r.Axes, axis)
	}
	return nil
}

// try lets the command judge a value now, rather than at each point.
func (r relay) try(text string) error {
	r.flag.Changed = true
	return r.flag.Value.Set(text)
}

// validate lets the command judge its flags together.
func (p *planner) validate() error {
	if p.target.PreRunE != nil {
		return p.target.PreRunE(p.target, []string{p.Spec})
	}
	return nil
}
