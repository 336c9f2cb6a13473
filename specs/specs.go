// Package specs is the catalogue of built-in protocols, and the only Go code that knows
// their names. A protocol is an embedded TLA+ module with unbounded constants; choosing its
// sizes yields a TLC configuration, after which it is loaded like any user's file.
//
// A program that only checks a built-in calls tla.Load and needs nothing from here. For a
// command line:
//
//   - All and Lookup give the protocols to list, and Protocol.Text the module to show.
//   - Sizes gives the size flags. Pass on only those that the user set: a size that does
//     not apply to the protocol is an error, and the rest take their defaults.
//   - Examples gives command lines for help texts.
//
// Files and Protocol.Configure are what tla.Load builds a model from.
package specs

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
)

//go:embed *.tla
var files embed.FS

// Files holds every built-in module, as Name.tla at its root.
func Files() fs.FS { return files }

// Protocol is a built-in specification. Get one from All or Lookup.
type Protocol struct {
	Name      string // in lower case, as typed on a command line
	Summary   string // one line
	Module    string // the name of its TLA+ module
	Invariant string // what is checked when no invariant is named

	sizes     []string // the names of those that apply
	spec      string
	property  string
	overrides []string // the lines of the configuration that are the same at every size
}

var catalogue = []Protocol{
	{
		Name: "consensus", Module: "Consensus", Invariant: "Inv",
		Summary: "the problem itself: at most one value is chosen",
		sizes:   []string{values},
		spec:    "LiveSpec", property: "Success",
	},
	{
		Name: "voting", Module: "Voting", Invariant: "VInv",
		Summary: "ballots and quorums without messages; refines consensus",
		sizes:   []string{acceptors, values, ballots, quorumSize},
		spec:    "Spec", property: "Refines",
		overrides: []string{"Quorum <- MCQuorum", "Ballot <- MCBallot"},
	},
	{
		Name: "pcon", Module: "PCon", Invariant: "PInv",
		Summary: "Lamport's Paxos consensus with 1c messages; refines voting",
		sizes:   []string{acceptors, values, ballots, quorumSize},
		spec:    "Spec", property: "Refines",
		overrides: []string{"Quorum <- MCQuorum", "Ballot <- MCBallot", "Ballot <- [Voting] MCSameBallot", "None = None"},
	},
	{
		Name: "bpcon", Module: "BPCon", Invariant: "Inv",
		Summary: "Byzantine Paxos, with malicious leaders and fake acceptors; refines pcon",
		sizes:   []string{acceptors, faulty, values, ballots, quorumSize},
		spec:    "Spec", property: "Refines",
		overrides: []string{
			"ByzQuorum <- MCByzQuorum", "WeakQuorum <- MCWeakQuorum",
			"Ballot <- MCBallot", "Ballot <- [PCon] MCSameBallot", "Ballot <- [Voting] MCSameBallot",
			"None = None", "None = [PCon] None",
		},
	},
	{
		Name: "paxos", Module: "Paxos", Invariant: "Inv",
		Summary: "Basic Paxos; refines voting",
		sizes:   []string{acceptors, values, ballots, quorumSize},
		spec:    "Spec", property: "Refines",
		overrides: []string{"Quorum <- MCQuorum", "Ballot <- MCBallot", "Ballot <- [Voting] MCSameBallot", "None = None"},
	},
	{
		Name: "multipaxos", Module: "MultiPaxos", Invariant: "Inv",
		Summary: "Multi-Paxos with proposers and preemption; each slot refines consensus",
		sizes:   []string{acceptors, values, ballots, slots, proposers, quorumSize},
		spec:    "Spec", property: "Refines",
		overrides: []string{"Quorum <- MCQuorum", "Ballot <- MCBallot", "None = None"},
	},
}

// All lists the built-in protocols, each after the one that it refines.
func All() []Protocol { return slices.Clone(catalogue) }

// Lookup finds a built-in protocol by its name, in any letter case.
func Lookup(name string) (Protocol, bool) {
	for _, p := range catalogue {
		if strings.EqualFold(p.Name, name) {
			return p, true
		}
	}
	return Protocol{}, false
}

// Text is the protocol's TLA+ module. The modules that it instantiates are in Files.
func (p Protocol) Text() string {
	text, _ := files.ReadFile(p.Module + ".tla") // every module of the catalogue is embedded
	return string(text)
}
