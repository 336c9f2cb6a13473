package theorems

import (
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/tla"
)

func TestASearchOfAllStatesGoesBeyondTheDepthOnlyIfItEnds(t *testing.T) {
	p := page(t, "testdata/Far.tla", tla.LoadOptions{}, Options{Depth: 2, Each: 3 * time.Second, NoProve: true})
	if far := p.Theorems[0]; far.Status != Violated || len(far.Trace.States) != 21 {
		t.Error(describe(far.Finding))
	}
	if endless := p.Theorems[1]; endless.Status != Holds || endless.Reach != ToDepth {
		t.Error(describe(endless.Finding))
	}
}
