package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// By default Go collects garbage whenever the heap has doubled. A run here mostly builds up state, so that means many
// early collections which free little, and a peak of twice what is needed.
const (
	uncollected  = 200 << 20 // no collection comes before the heap has this size
	leastGrowth  = 60        // after that, one comes when the heap has grown by this percentage
	smallestHeap = 4 << 20   // Go counts a smaller heap as this large
)

// paceCollections keeps to the figures above, unless the user has asked for something else.
func paceCollections() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		scheduleCollection(struct{}{})
	}
}

// scheduleCollection sets when the next collection comes, and runs again after it.
func scheduleCollection(struct{}) {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(smallestHeap, int64(sample[0].Value.Uint64()))
	goal := max(uncollected, live*(100+leastGrowth)/100)
	debug.SetGCPercent(int(100*goal/live - 100))
	// The cleanup may run late, while the percentage is still that for a far smaller heap. The limit bounds the harm.
	debug.SetMemoryLimit(goal * 8 / 5)
	runtime.AddCleanup(new(*byte), scheduleCollection, struct{}{})
}
