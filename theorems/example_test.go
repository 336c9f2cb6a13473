package theorems_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paxsmt/paxsmt/theorems"
	"github.com/paxsmt/paxsmt/tla"
)

func ExampleCheck() {
	m, err := tla.Load("pcon", tla.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	ledger, err := theorems.Check(context.Background(), m, theorems.Options{Only: []string{"PT1"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, t := range ledger.Theorems {
		fmt.Println(t.Name, t.Status, t.Methods)
	}
	// Output: PT1 violated [every state]
}
