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
	firstCollection = 180 << 20 // none comes before the heap has this size
	leastGrowth     = 60        // after that, one comes when the heap has grown by this percentage
	smallestHeap    = 4 << 20   // Go counts a smaller heap as this large
)

// paceCollections keeps to the figures above, unless the user has asked for something else.
func paceCollections() {
	if os.Getenv("GOGC") == "" {
		scheduleCollection(struct{}{})
	}
}

// scheduleCollection sets when the next collection comes, and runs again after it.
func scheduleCollection(struct{}) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(max(leastGrowth, int(100*firstCollection/max(smallestHeap, live[0].Value.Uint64()))-100))
	runtime.AddCleanup(new(*byte), scheduleCollection, struct{}{})
}
