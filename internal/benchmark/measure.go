package main

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

type sample struct {
	time      time.Duration
	peakBytes int64 // 0 where the system does not say
}

func (s sample) memory() string {
	if s.peakBytes == 0 {
		return "not measured"
	}
	return fmt.Sprintf("%d MB", s.peakBytes/1e6)
}

// interleave takes the measurements in turn, so that a busy moment hits all alike. For each it gives the median time
// and the highest memory.
func interleave(runs int, measurements ...func() (sample, error)) ([]sample, error) {
	samples := make([][]sample, len(measurements))
	for range runs {
		for i, measure := range measurements {
			s, err := measure()
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], s)
		}
	}
	results := make([]sample, len(measurements))
	for i, taken := range samples {
		slices.SortFunc(taken, func(a, b sample) int { return cmp.Compare(a.time, b.time) })
		results[i].time = taken[runs/2].time
		for _, s := range taken {
			results[i].peakBytes = max(results[i].peakBytes, s.peakBytes)
		}
	}
	return results, nil
}

// command measures a whole process, from its start to its exit.
func command(name string, args ...string) func() (sample, error) {
	return func() (sample, error) {
		var stderr bytes.Buffer
		process := exec.Command(name, args...)
		process.Stderr = &stderr
		start := time.Now()
		if err := process.Run(); err != nil {
			return sample{}, fmt.Errorf("%s: %w\n%s", process, err, &stderr)
		}
		return sample{time.Since(start), peakBytes(process.ProcessState)}, nil
	}
}

// baseline is the least that any tool must do: walk the tree and parse each MSBuild file once, on one core.
func baseline(root string) (sample, error) {
	start := time.Now()
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if extension := filepath.Ext(path); err != nil || extension != ".csproj" && extension != ".props" {
			return err
		}
		content, err := os.ReadFile(path)
		for decoder := xml.NewDecoder(bytes.NewReader(content)); err == nil; {
			_, err = decoder.Token()
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		return err
	})
	return sample{time: time.Since(start)}, err
}
