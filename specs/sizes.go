package specs

import (
	"maps"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

const (
	acceptors  = "acceptors"
	values     = "values"
	ballots    = "ballots"
	faulty     = "faulty"
	slots      = "slots"
	proposers  = "proposers"
	quorumSize = "quorum-size"
)

// maxSize is far above what can be checked; it keeps a slip of the finger from filling memory.
const maxSize = 1000

// Size is a size parameter of the built-in protocols.
type Size struct {
	Name string // the flag without its dashes, and the key in tla.LoadOptions.Sizes
	Help string // one line for the flag, which states the default

	// Value is the default, except in a Setup, where it is the size chosen. From Sizes, a
	// default that depends on other sizes is 0.
	Value int

	least     int
	constants []string // those whose values it decides
}

var parameters = []Size{
	{acceptors, "number of (correct) acceptors (default 3)", 3, 1, []string{"Acceptor"}},
	{values, "number of values that may be chosen (default 2)", 2, 1, []string{"Value"}},
	{ballots, "number of ballots, counted from 0 (default 3)", 3, 1, []string{"Ballot", "BallotCount", "MCBallot"}},
	{faulty, "bpcon: Byzantine acceptors, on top of the correct ones (default 1)", 1, 0, []string{"FakeAcceptor"}},
	{slots, "multipaxos: number of slots (default 2)", 2, 1, []string{"Slot"}},
	{proposers, "multipaxos: number of proposers (default 2)", 2, 1, []string{"Proposer"}},
	{
		quorumSize, "fewest acceptors in a quorum (default: a majority; bpcon: more than (all + faulty) / 2)", 0, 1,
		[]string{"Quorum", "ByzQuorum", "QuorumSize", "MCQuorum", "MCByzQuorum"},
	},
}

// Sizes lists the size parameters of all built-in protocols.
func Sizes() []Size { return slices.Clone(parameters) }

// Sizes lists the size parameters that apply to p, each with its default as its Value.
func (p Protocol) Sizes() []Size {
	sizes, _ := p.choose(nil) // the defaults are valid
	return sizes
}

// Decides reports whether the size gives the named constant its value. If that constant is
// overridden, the size no longer describes the model.
func (s Size) Decides(constant string) bool { return slices.Contains(s.constants, constant) }

// choose checks the given sizes and adds the defaults of the others.
func (p Protocol) choose(given map[string]int) ([]Size, error) {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if !slices.Contains(p.sizes, name) {
			return nil, diag.Usagef("--%s does not apply to %s, which takes --%s", name, p.Name, strings.Join(p.sizes, ", --"))
		}
	}
	var sizes []Size
	chosen := map[string]int{}
	for _, name := range p.sizes {
		s := parameters[slices.IndexFunc(parameters, func(s Size) bool { return s.Name == name })]
		most, why := maxSize, ""
		if name == quorumSize {
			// Two quorums of this size overlap in more acceptors than can be faulty.
			all := chosen[acceptors] + chosen[faulty]
			s.Value, most, why = (all+chosen[faulty])/2+1, all, " (all the acceptors)"
		}
		if n, ok := given[name]; ok {
			s.Value = n
		}
		if s.Value < s.least {
			return nil, diag.Usagef("--%s must be at least %d, not %d", name, s.least, s.Value)
		}
		if s.Value > most {
			return nil, diag.Usagef("--%s must be at most %d%s, not %d", name, most, why, s.Value)
		}
		chosen[name] = s.Value
		sizes = append(sizes, s)
	}
	return sizes, nil
}
