// This program checks a candidate invariant of a built-in protocol, and walks the counterexample.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/tla"
)

func main() {
	model, err := tla.Load("pcon", tla.LoadOptions{Sizes: map[string]int{"acceptors": 3, "ballots": 2}})
	if err != nil {
		log.Fatal(err)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt) // Ctrl-C ends the solvers
	result, err := induction.Check(ctx, model, induction.Options{Invariants: []string{"PInv"}})
	if stop(); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %s\n", result.Verdict, result.Message)
	if result.Trace == nil {
		return
	}
	for i, state := range result.Trace.States {
		fmt.Println("state", i+1, state.Action, state.Args)
		for j, name := range result.Trace.Vars {
			fmt.Printf("  %s = %v\n", name, state.Values[j])
		}
	}
}
