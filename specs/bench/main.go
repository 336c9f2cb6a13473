// Bench times the paxsmt binary on the built-in protocols, a whole process at a time, and
// prints the table of docs/performance.md. Given TLA2TOOLS, a class path, it times TLC too.
//
//	bench [-write DOCS] [-lamport FOLDER] BINARY
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// work is a row of the table.
type work struct {
	title   string
	args    string
	verdict string
	target  string
}

func sizes(acceptors, values, ballots int) string {
	return fmt.Sprintf(" --acceptors %d --values %d --ballots %d", acceptors, values, ballots)
}

const (
	strong    = "induct pcon --inv PInvStrong"
	agreement = "bmc pcon --inv Agreement --depth 14"
)

// againstTLC is the row that TLC is compared with.
var againstTLC = work{"`" + strong + "`, 3/2/3", strong, "holds", ""}

var table = []work{
	{"`induct pcon --k 2`, 3/2/3", "induct pcon --k 2", "violated", "0.5 s"},
	againstTLC,
	{"the same, 5/3/5", strong + sizes(5, 3, 5), "holds", "1 s"},
	{"the same, 9/3/8", strong + sizes(9, 3, 8), "holds", "5 s"},
	{"the same, 25/2/5", strong + sizes(25, 2, 5), "holds", "20 s"},
	{"the same, 15/4/10", strong + sizes(15, 4, 10), "holds", "60 s"},
	{"`implies pcon --given PInvStrong --goal ShowsSafe`, 15/4/10", "implies pcon --given PInvStrong --goal ShowsSafe" + sizes(15, 4, 10), "holds", "60 s"},
	{"`induct pcon --k 2`, 15/4/10", "induct pcon --k 2" + sizes(15, 4, 10), "violated", "30 s"},
	{"`induct voting --inv VInv`, 15/4/10", "induct voting --inv VInv" + sizes(15, 4, 10), "holds", "20 s"},
	{"`" + agreement + "`, 3/2/3", agreement, "holds", "2 s"},
	{"the same, 5/2/5", agreement + sizes(5, 2, 5), "holds", "10 s"},
	{"the same, 4/2/3 with quorums of 2", agreement + " --acceptors 4 --quorum-size 2 --ignore-assumptions", "violated", "2 s"},
	{"`induct bpcon`, 3 + 1/2/3", "induct bpcon", "holds", "60 s"},
}

func main() {
	docs := flag.String("write", "", "the docs `folder` whose table and plot are to be rewritten")
	lamport := flag.String("lamport", "", "a `folder` with Lamport's PCon as CasePCon.tla and CasePCon_large.cfg (9/3/8)")
	flag.Parse()
	if flag.NArg() != 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(flag.Arg(0), *docs, *lamport); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(binary, docs, lamport string) error {
	rows := table
	if lamport != "" {
		args := "induct " + filepath.Join(lamport, "CasePCon.tla") + " --config " + filepath.Join(lamport, "CasePCon_large.cfg")
		rows = append(rows, work{"Lamport's own PCon module, 9/3/8", args, "holds", "1.5 × the built-in"})
	}
	var text strings.Builder
	say := func(format string, args ...any) {
		fmt.Printf(format, args...)
		fmt.Fprintf(&text, format, args...)
	}
	say("| work | verdict | time | target | encode | solve | gates | memory |\n|---|---|--:|--:|--:|--:|--:|--:|\n")
	var ours measurement
	for _, w := range rows {
		m, err := measure(binary, w)
		if err != nil {
			return err
		}
		if w == againstTLC {
			ours = m
		}
		say("| %s | %s | %.2f s | %s | %.2f s | %.2f s | %d | %d MB |\n",
			w.title, m.Verdict, m.wall.Seconds(), w.target, m.Timings.Encode, m.Timings.Solve, m.Stats.Gates, m.peak>>20)
	}
	if classPath := os.Getenv("TLA2TOOLS"); classPath != "" {
		took, states, err := runTLC(classPath)
		if err != nil {
			return err
		}
		say("\nTLC checks `PInvStrong` at 3/2/3 in %.0f s (%s distinct states): %.0f times as long as `induct`.\n",
			took.Seconds(), states, took.Seconds()/ours.wall.Seconds())
	}
	if docs == "" {
		return nil
	}
	return writeDocs(binary, docs, text.String())
}

var measured = regexp.MustCompile(`(?s)(<!-- bench -->\n).*(<!-- /bench -->)`)

func writeDocs(binary, docs, text string) error {
	path := filepath.Join(docs, "performance.md")
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := os.WriteFile(path, measured.ReplaceAll(page, []byte("${1}"+text+"${2}")), 0o644); err != nil {
		return err
	}
	svg, err := plot(binary)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(docs, "scaling.svg"), []byte(svg), 0o644)
}
