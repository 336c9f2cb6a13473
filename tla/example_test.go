package tla_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/tla"
)

func ExampleLoad() {
	model, err := tla.Load("pcon", tla.LoadOptions{Sizes: map[string]int{"acceptors": 5}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(model.Name())
	// Output: pcon
}

// A file takes the configuration that lies beside it, and Consts win over that.
func ExampleLoad_file() {
	model, err := tla.Load("../examples/FlexiblePaxos.tla", tla.LoadOptions{Consts: []string{"N=5"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(model.Name())
	// Output: FlexiblePaxos
}

// Each state of a counterexample has a value for each of the trace's variables.
func ExampleTrace() {
	model, err := tla.Load("consensus", tla.LoadOptions{Sizes: map[string]int{"values": 1}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := bmc.Check(context.Background(), model, bmc.Options{Invariants: []string{"chosen = {}"}, Depth: 3})
	if err != nil {
		log.Fatal(err)
	}
	for _, state := range result.Trace.States {
		for i, value := range state.Values {
			fmt.Printf("%s = %v, a %s of %d\n", result.Trace.Vars[i], value, value.Kind(), len(value.Elements()))
		}
	}
	// Output:
	// chosen = {}, a set of 0
	// chosen = {v1}, a set of 1
}
