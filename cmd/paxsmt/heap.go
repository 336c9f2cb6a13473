package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// leastHeap is the size below which garbage is not worth collecting. Go's own is 4 MB,
// at which a short check spends a sixth of its time on it.
const leastHeap = 24 << 20

func init() {
	if os.Getenv("GOGC") == "" {
		paceCollector(0)
	}
}

// paceCollector sets when the next collection is due, and is called again after it.
func paceCollector(int) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(max(100, 100*leastHeap/max(int(live[0].Value.Uint64()), 4<<20)-100))
	runtime.AddCleanup(new([64]byte), paceCollector, 0)
}
