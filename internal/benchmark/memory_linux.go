package main

import (
	"os"
	"syscall"
)

// peakBytes is the largest resident size that a process reached. Linux counts it in kilobytes.
func peakBytes(state *os.ProcessState) int64 {
	return int64(state.SysUsage().(*syscall.Rusage).Maxrss) * 1024
}
