package specs

import (
	"fmt"
	"slices"
	"strings"
)

// Setup is a protocol at fixed sizes, in a form that TLC reads too.
type Setup struct {
	Root   string // the file of Files to load: the protocol's module, or one that extends it
	Config string // the text of its TLC configuration
	Sizes  []Size // every size that applies, with the Value chosen
}

// Configure fixes the protocol's sizes. The keys of given are Names of sizes; a size left
// out takes its default. It is an error to give one that is out of range or does not apply.
func (p Protocol) Configure(given map[string]int) (Setup, error) {
	sizes, err := p.choose(given)
	if err != nil {
		return Setup{}, err
	}
	var constants []string
	for _, s := range sizes {
		constants = append(constants, s.assignments()...)
	}
	root := p.Module + ".tla"
	if len(p.overrides) > 0 {
		root = "MC" + root
	}
	config := fmt.Sprintf("CONSTANTS\n  %s\nSPECIFICATION %s\nINVARIANT %s\nPROPERTY %s\nCHECK_DEADLOCK FALSE\n",
		strings.Join(slices.Concat(constants, p.overrides), "\n  "), p.spec, p.Invariant, p.property)
	return Setup{Root: root, Config: config, Sizes: sizes}, nil
}

// assignments gives the lines of a configuration that state the size.
func (s Size) assignments() []string {
	switch s.Name {
	case ballots:
		return []string{fmt.Sprint("BallotCount = ", s.Value)}
	case quorumSize:
		return []string{fmt.Sprint("QuorumSize = ", s.Value)}
	case faulty:
		return []string{s.modelValues(), fmt.Sprint("WeakQuorumSize = ", s.Value+1)}
	default:
		return []string{s.modelValues()}
	}
}

// modelValues names the elements of a set after the size's initial: a1, a2 and so on.
func (s Size) modelValues() string {
	names := make([]string, s.Value)
	for i := range names {
		names[i] = fmt.Sprint(s.Name[:1], i+1)
	}
	return fmt.Sprintf("%s = {%s}", s.constants[0], strings.Join(names, ", "))
}
