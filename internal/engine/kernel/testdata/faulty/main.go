// Command faulty prints the verdicts of the checkers, for a test that builds it with bugs put back.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/tla"
)

func main() {
	ctx, inv := context.Background(), []string{"Inv"}
	for i, name := range []string{"OwnerChosenFirst", "RangeReadsLaterVariable", "RangeLosesHarmlessStates", "SevenWays"} {
		m, err := tla.Load("testdata/"+name+".tla", tla.LoadOptions{})
		if err != nil {
			log.Fatal(err)
		}
		var r *tla.Result
		if i == 0 {
			r, err = bmc.Check(ctx, m, bmc.Options{Invariants: inv, Depth: 9})
		} else {
			r, err = induction.Check(ctx, m, induction.Options{Invariants: inv})
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(name, r.Verdict, r.Message, r.Warnings)
	}
}
