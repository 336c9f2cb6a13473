package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// A counterpart is what paxsmt has in place of a flag of TLC.
type counterpart struct {
	flag   string // ours; "" if there is none
	advice string
}

var (
	noStates = counterpart{"", "paxsmt keeps no files of states, so leave it out"}
	noRandom = counterpart{"", "paxsmt bmc --depth N searches every behaviour of up to N steps"}
	noTraces = counterpart{"", "paxsmt writes a model of the trace only with --tlc DIR"}
)

// tlcFlags is keyed by TLC's flag in lower case.
var tlcFlags = map[string]counterpart{
	"config":           {"config", "write --config FILE"},
	"workers":          {"jobs", "write --jobs N, or leave it out for one per core"},
	"deadlock":         {"", "it switches the check for deadlock off, as --no-deadlock does in paxsmt check"},
	"continue":         {"continue", "write --continue"},
	"depth":            {"depth", "write --depth N"},
	"dfid":             {"depth", "write --depth N"},
	"seed":             {"seed", "write --seed N"},
	"inv":              {"inv", "write --inv EXPR"},
	"dumptrace":        {"itf", "write --itf FILE, or --json"},
	"tool":             {"json", "write --json"},
	"terse":            {"quiet", "write --quiet"},
	"fpmem":            {"memory", "write --memory SIZE"},
	"help":             {"help", "write --help"},
	"loadtrace":        {"", "paxsmt replay SPEC TRACE checks a stored trace"},
	"dump":             {"", "paxsmt writes no graph of states; its --dump DIR writes the solver's queries"},
	"difftrace":        {"", "paxsmt always shows what each step changes, so leave it out"},
	"modelcheck":       {"", "the command says what kind of check to make, so leave it out"},
	"simulate":         noRandom,
	"generate":         noRandom,
	"cleanup":          noStates,
	"checkpoint":       noStates,
	"metadir":          noStates,
	"recover":          noStates,
	"gzip":             noStates,
	"generatespecte":   noTraces,
	"nogeneratespecte": noTraces,
	"note":             noTraces,

	"aril": {}, "coverage": {}, "debug": {}, "fp": {}, "fpbits": {}, "lncheck": {},
	"maxsetsize": {}, "nowarning": {}, "postcondition": {}, "userfile": {}, "view": {},
}

// explainSingleDash explains the word that the parser took for the short flags that end in letters,
// if it is a flag of TLC or one of ours that lacks a dash. Otherwise it gives nil.
func explainSingleDash(cmd *cobra.Command, args []string, letters string) error {
	at := slices.IndexFunc(args, func(arg string) bool {
		skipped, found := strings.CutSuffix(arg, letters)
		return found && strings.TrimRight(skipped, "hqv") == "-"
	})
	if at < 0 {
		return nil
	}
	word, _, _ := strings.Cut(args[at], "=")
	ours, isTLCs := tlcFlags[strings.ToLower(word[1:])]
	switch {
	case !isTLCs && cmd.Flags().Lookup(word[1:]) == nil:
		return nil
	case !isTLCs:
		return fmt.Errorf("%s needs two dashes: -%[1]s", word)
	case ours.advice == "":
		return fmt.Errorf("%s is a flag of TLC, and paxsmt has none like it", word)
	case ours.flag != "" && cmd.Flags().Lookup(ours.flag) == nil:
		return fmt.Errorf("%s is a flag of TLC; in the commands that have --%s, %s", word, ours.flag, ours.advice)
	}
	return fmt.Errorf("%s is a flag of TLC; %s", word, ours.advice)
}
