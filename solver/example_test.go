package solver_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// The embedded solver needs nothing installed. A limit that runs out gives the verdict "unknown".
func ExampleOptions() {
	model, err := tla.Load("voting", tla.LoadOptions{Sizes: map[string]int{"ballots": 2}})
	if err != nil {
		log.Fatal(err)
	}
	limited := solver.Options{Name: solver.Embedded, Jobs: 1, Timeout: 5 * time.Minute, Memory: 2 << 30}
	result, err := induction.Check(context.Background(), model, induction.Options{Solver: limited})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, "with", result.Solver)
	// Output: holds with embedded
}
