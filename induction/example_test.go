package induction_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/tla"
)

func ExampleCheck() {
	model, err := tla.Load("pcon", tla.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := induction.Check(context.Background(), model, induction.Options{Invariants: []string{"PInv"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict)
	for _, failure := range result.Failures() {
		fmt.Println(failure.Action, "breaks", failure.Conjunct)
	}
	// Output:
	// violated
	// Phase1b breaks PAccInv
	// Phase1b breaks P1bInv
	// Phase1c breaks P1cInv
}

// A cancelled context ends the check with an error, and never with a verdict.
func ExampleCheck_cancelled() {
	model, err := tla.Load("pcon", tla.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	_, err = induction.Check(ctx, model, induction.Options{})
	fmt.Println(err)
	// Output: context canceled
}
