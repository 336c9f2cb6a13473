package specs_test

import (
	"fmt"

	"github.com/paxsmt/paxsmt/specs"
)

// The names of a protocol's sizes are the keys of tla.LoadOptions.Sizes.
func ExampleLookup() {
	protocol, _ := specs.Lookup("BPCon")
	fmt.Println(protocol.Name, protocol.Invariant)
	for _, size := range protocol.Sizes() {
		fmt.Println(size.Name, size.Value)
	}
	// Output:
	// bpcon Inv
	// acceptors 3
	// faulty 1
	// values 2
	// ballots 3
	// quorum-size 3
}
