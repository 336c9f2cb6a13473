package bmc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/tla"
)

// To see a protocol at work, claim that it never does anything.
func ExampleCheck() {
	model, err := tla.Load("paxos", tla.LoadOptions{Sizes: map[string]int{"acceptors": 1, "ballots": 1}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := bmc.Check(context.Background(), model, bmc.Options{Invariants: []string{"chosen = {}"}, Depth: 10})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict)
	for _, state := range result.Trace.States[1:] {
		fmt.Println(state.Action)
	}
	// Output:
	// violated
	// Phase1a
	// Phase1b
	// Phase2a
	// Phase2b
}

// Without fairness, a behaviour may stutter for ever before it chooses a value.
func ExampleLive() {
	for _, behaviour := range []string{"Spec", "LiveSpec"} {
		model, err := tla.Load("consensus", tla.LoadOptions{Spec: behaviour})
		if err != nil {
			log.Fatal(err)
		}
		result, err := bmc.Live(context.Background(), model, bmc.LiveOptions{Property: "Success", Depth: 3})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(behaviour, result.Verdict)
	}
	// Output:
	// Spec violated
	// LiveSpec holds
}
