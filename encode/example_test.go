package encode_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/tla"
)

// Reductions change what a check costs, and never its verdict.
func ExampleOptions() {
	model, err := tla.Load("voting", tla.LoadOptions{Sizes: map[string]int{"ballots": 2}})
	if err != nil {
		log.Fatal(err)
	}
	for _, encoding := range []encode.Options{{}, {NoReduce: true}} {
		result, err := induction.Check(context.Background(), model, induction.Options{Encode: encoding})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Verdict)
	}
	// Output:
	// holds
	// holds
}
