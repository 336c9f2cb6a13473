package check_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paxsmt/paxsmt/check"
	"github.com/paxsmt/paxsmt/tla"
)

// Without fairness, consensus is safe and may never choose.
func ExampleRun() {
	model, err := tla.Load("consensus", tla.LoadOptions{Spec: "Spec"})
	if err != nil {
		log.Fatal(err)
	}
	result, err := check.Run(context.Background(), model, check.Options{Continue: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict)
	for _, claim := range result.Claims {
		if claim.Kind == "invariant" || claim.Kind == "property" {
			fmt.Println(claim.Name, claim.Verdict)
		}
	}
	// Output:
	// violated
	// Inv holds
	// Success violated
}
