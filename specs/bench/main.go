// Bench times the paxsmt binary on the built-in protocols, a whole process at a time, and
// prints the tables of docs/performance.md. It times TLC too, given its class path as TLA2TOOLS,
// and ABC, if berkeley-abc is on PATH.
//
//	bench [-write DOCS] [-lamport FOLDER] [-patience TIME] BINARY
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"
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

func bpcon(acceptors, faulty, values, ballots int) string {
	return fmt.Sprintf(" bpcon --faulty %d%s", faulty, sizes(acceptors, values, ballots))
}

var table = []work{
	{"`induct pcon --k 2`, 3/2/3", "induct pcon --k 2", "violated", "0.5 s"},
	{"the same, 15/4/10", "induct pcon --k 2" + sizes(15, 4, 10), "violated", "5 s"},
	{"`" + strong + "`, 3/2/3", strong, "holds", ""},
	{"the same, 5/3/5", strong + sizes(5, 3, 5), "holds", "1 s"},
	{"the same, 9/3/8", strong + sizes(9, 3, 8), "holds", "5 s"},
	{"the same, 25/2/5", strong + sizes(25, 2, 5), "holds", "20 s"},
	{"the same, 15/4/10 †", strong + sizes(15, 4, 10), "holds", "2 s"},
	{"the same, 25/5/20 †", strong + sizes(25, 5, 20), "holds", "60 s"},
	{"`implies pcon --given PInvStrong --goal ShowsSafe`, 15/4/10", "implies pcon --given PInvStrong --goal ShowsSafe" + sizes(15, 4, 10), "holds", "60 s"},
	{"`induct voting --inv VInv`, 15/4/10", "induct voting --inv VInv" + sizes(15, 4, 10), "holds", "20 s"},
	{"`" + agreement + "`, 3/2/3", agreement, "holds", "2 s"},
	{"the same, 5/2/5", agreement + sizes(5, 2, 5), "holds", "3 s"},
	{"the same, 4/2/3 with quorums of 2", agreement + " --acceptors 4 --quorum-size 2 --ignore-assumptions", "violated", "2 s"},
	{"`induct bpcon`, 3 + 1/2/3 †", "induct bpcon", "holds", "1 s"},
	{"the same, 5 + 2/3/6 †", "induct" + bpcon(5, 2, 3, 6), "holds", "10 s"},
	{"the same, 7 + 3/3/8 †", "induct" + bpcon(7, 3, 3, 8), "holds", "60 s"},
	{"`refine bpcon --inv Inv`, 3 + 1/2/3 †", "refine bpcon --inv Inv", "holds", "5 s"},
	{"the same, 5 + 2/2/5 †", "refine" + bpcon(5, 2, 2, 5) + " --inv Inv", "holds", "60 s"},
	{"`prove pcon --inv PInvStrong --goal Agreement`", "prove pcon --inv PInvStrong --goal Agreement", "holds", ""},
	{"`prove bpcon --inv Inv --property Refines`", "prove bpcon --inv Inv --property Refines", "holds", "30 s"},
	{"`prove bpcon`, Byzantine agreement from PCon's invariant", "prove bpcon --inv Inv --inv P!PInvStrong --goal Agreement", "holds", ""},
	{"`prove pcon --infer --inv Agreement`", "prove pcon --infer --inv Agreement", "holds", "30 s"},
	{"`prove paxos --infer --inv Agreement`", "prove paxos --infer --inv Agreement", "holds", "30 s"},
	{"`strengthen pcon`, 3/2/3", "strengthen pcon", "holds", ""},
	{"`strengthen voting --inv Agreement`, 3/2/3", "strengthen voting --inv Agreement", "holds", ""},
	{"`strengthen paxos --inv Agreement`, 3/2/3", "strengthen paxos --inv Agreement", "holds", ""},
	{"`check paxos --inv Agreement`, 9/3/8", "check paxos --inv Agreement" + sizes(9, 3, 8), "holds", "120 s"},
	{"`check bpcon --inv Agreement`, 3 + 1/2/3", "check bpcon --inv Agreement", "holds", "120 s"},
}

// race is a row of the second table, in which another checker answers the same question.
type race struct {
	question
	flags, target, against string
	rival                  rival
}

var races = []race{
	{question{"pcon", "PInv", 3, 2, 2}, "", "", "TLC", tlc},
	{question{"pcon", "PInv", 3, 2, 3}, "", "2 s", "TLC", tlc},
	{question{"pcon", "Agreement", 4, 2, 3}, " --engine ic3", "a tenth", "ABC", abc},
}

var patience = flag.Duration("patience", time.Minute, "the time that TLC or ABC gets for a row")

func main() {
	docs := flag.String("write", "", "the docs `folder` whose tables and plot are to be rewritten")
	lamport := flag.String("lamport", "", "a `folder` with Lamport's PCon as CasePCon.tla and CaseBare.tla, his BPConProof.tla, and their configurations")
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

func lamportRows(folder string) []work {
	args := func(command, module, suffix string) string {
		return fmt.Sprintf("%s %s.tla --config %[2]s%s.cfg", command, filepath.Join(folder, module), suffix)
	}
	return []work{
		{"`induct` of Lamport's own PCon module, 9/3/8", args("induct", "CasePCon", "_large"), "holds", ""},
		{"`prove` that Lamport's own BPCon refines PCon", "prove " + filepath.Join(folder, "BPConProof.tla") + " --inv Inv --property AbstractSpec", "holds", "120 s"},
		{"`check` of his BPCon, as he configured it", "check " + filepath.Join(folder, "BPConProof.tla"), "holds", "120 s"},
		{"`check` of his PCon from agreement alone, 3/2/3", args("check", "CaseBare", ""), "holds", "10 s"},
		{"the same, 5/2/5", args("check", "CaseBare", "_5_2_5"), "holds", "20 s"},
		{"the same, 9/3/8", args("check", "CaseBare", "_9_3_8"), "holds", "30 s"},
	}
}

func run(binary, docs, lamport string) error {
	rows := table
	if lamport != "" {
		rows = append(rows, lamportRows(lamport)...)
	}
	var text strings.Builder
	say := func(format string, args ...any) {
		fmt.Printf(format, args...)
		fmt.Fprintf(&text, format, args...)
	}
	say("| work | verdict | time | target | memory |\n|---|---|--:|--:|--:|\n")
	for _, w := range rows {
		m, err := measure(binary, w)
		if err != nil {
			return err
		}
		say("| %s | %s | %.2f s | %s | %d MB |\n", w.title, m.Verdict, m.wall.Seconds(), w.target, m.peak>>20)
	}
	say("\n| work | time | target | against | its time |\n|---|--:|--:|---|--:|\n")
	for _, r := range races {
		m, err := measure(binary, work{args: r.args() + r.flags, verdict: "holds"})
		if err != nil {
			return err
		}
		theirs, err := r.rival.ask(binary, r.question)
		if err != nil {
			return err
		}
		say("| `check %s --inv %s%s`, %d/%d/%d | %.2f s | %s | %s | %s |\n",
			r.protocol, r.invariant, r.flags, r.acceptors, r.values, r.ballots, m.wall.Seconds(), r.target, r.against, theirs)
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
