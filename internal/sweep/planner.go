package sweep

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"
)

// Planner turns the flags of the swept command into a plan. It goes by each flag's type,
// so a new command or flag can be swept without a word here.
type Planner struct {
	Plan
	Target   *pflag.FlagSet         // the flags of the swept command
	Loading  *pflag.FlagSet         // those that say what model to load
	IsColumn func(name string) bool // whether the tables have a column of that name besides the axes

	given map[string]bool // the axes, by their flag and prefix
}

// Refusal is an error that is a whole sentence about a flag.
type Refusal struct{ error }

// relay stands on the sweep's command line for a flag of the swept command.
type relay struct {
	*Planner
	flag *pflag.Flag
}

// Relay adds to flags each flag of Target that the sweep has not for itself. Parsing them fills in the Plan.
func (p *Planner) Relay(flags *pflag.FlagSet) {
	p.given = map[string]bool{}
	p.Target.VisitAll(func(flag *pflag.Flag) {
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
	if kind != "FILE" && kind != "DIR" || r.Loading.Lookup(r.flag.Name) != nil {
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
		return Refusal{fmt.Errorf("--%s is for a single run; add it to the command of the point that you want", name)}
	case name == "const":
		constant, list, _ := strings.Cut(text, "=")
		if constant = strings.TrimSpace(constant); constant == "" || list == "" {
			return errors.New("must have the form Name=EXPR")
		}
		axis := Axis{Name: constant, Flag: name, Prefix: constant + "=", Ordered: true}
		if r.Target.Lookup(constant) != nil || r.IsColumn(constant) {
			axis.Name = "const_" + constant
		}
		return r.vary(axis, list)
	case name == "solver" || r.numeric():
		return r.vary(Axis{Name: name, Flag: name, Ordered: name != "solver" && name != "seed"}, text)
	}
	r.Options = append(r.Options, Option{Flag: name, Value: text, Switch: r.flag.NoOptDefVal != "", Input: r.path() != ""})
	return r.try(text)
}

func (r relay) vary(axis Axis, list string) (err error) {
	id := strings.TrimSpace(axis.Flag + " " + strings.TrimSuffix(axis.Prefix, "="))
	if r.given[id] {
		return Refusal{fmt.Errorf("--%s is given twice; list its values once, with commas", id)}
	}
	r.given[id] = true
	if axis.Values, err = ParseValues(list); err != nil {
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
