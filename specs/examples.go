package specs

import "slices"

var examples = map[string][]string{
	"": {
		"paxsmt induct pcon --k 2",
		"paxsmt induct pcon --inv PInvStrong --acceptors 5",
		"paxsmt bmc pcon --inv 'chosen = {}' --depth 10",
	},
	"check": {
		"paxsmt check pcon --inv Agreement",
		"paxsmt check consensus --spec Spec",
	},
	"induct": {
		"paxsmt induct pcon --k 2",
		"paxsmt induct pcon --inv PInvStrong --acceptors 5 --values 3 --ballots 5",
		`paxsmt induct pcon --inv '\A a \in Acceptor : maxVBal[a] <= maxBal[a]'`,
	},
	"implies": {
		"paxsmt implies pcon --given PInvStrong --goal Agreement",
		"paxsmt implies pcon --goal PT1",
	},
	"bmc": {
		"paxsmt bmc pcon --inv 'chosen = {}' --depth 10",
		"paxsmt bmc pcon --inv Agreement --depth 16 --acceptors 4 --quorum-size 2 --ignore-assumptions",
	},
	"refine": {
		"paxsmt refine pcon --inv PInvStrong",
		"paxsmt refine pcon --ballots 2 --depth 8",
	},
	"live": {
		"paxsmt live consensus --depth 4",
		"paxsmt live consensus --spec Spec --property Success --depth 4",
	},
	"prove":      {"paxsmt prove pcon --inv PInvStrong --goal Agreement"},
	"strengthen": {"paxsmt strengthen pcon --inv PInv"},
	"explain":    {"paxsmt explain pcon --inv PInvStrong"},
	"theorems":   {"paxsmt theorems", "paxsmt theorems pcon"},
	"sweep": {
		"paxsmt sweep induct pcon --inv PInvStrong --acceptors 3..9 --ballots 2,4,8",
		"paxsmt sweep implies pcon --goal PT1 --acceptors 1..3 --values 1..2 --ballots 1..3 --smallest",
	},
	"show":   {"paxsmt show pcon"},
	"replay": {"paxsmt bmc pcon --inv 'chosen = {}' --itf run.itf.json", "paxsmt replay pcon run.itf.json"},
}

// Examples gives whole command lines, quoted for a POSIX shell, for the help text of a
// subcommand such as "induct", or of the program itself for "". It gives nil if there are none.
func Examples(command string) []string { return slices.Clone(examples[command]) }
