package invariants_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/tla"
)

func ExampleImplies() {
	model, err := tla.Load("pcon", tla.LoadOptions{Sizes: map[string]int{"ballots": 2}})
	if err != nil {
		log.Fatal(err)
	}
	for _, candidate := range []string{"PInv", "PInvStrong"} {
		options := invariants.ImpliesOptions{Given: []string{candidate}, Goal: "ShowsSafe"}
		result, err := invariants.Implies(context.Background(), model, options)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(candidate, result.Verdict)
	}
	// Output:
	// PInv violated
	// PInvStrong holds
}
