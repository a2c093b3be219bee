package main

import (
	"fmt"
	"io"
	"sync"
	"time"
)

const (
	progressDelay    = time.Second // shorter runs show nothing
	progressInterval = 100 * time.Millisecond
	eraseLine        = "\r\x1b[K"
	firstStep        = "Reading the repository"
)

// runStart is what progressDelay counts from, so that many short repositories make one long run.
var runStart = time.Now()

// progress keeps one line of a terminal up to date while a plan is made.
type progress struct {
	stopping chan struct{}
	drawing  sync.WaitGroup

	mu          sync.Mutex
	step        string
	done, total int
}

// startProgress draws nothing unless w is a terminal.
func startProgress(w io.Writer) *progress {
	p := &progress{stopping: make(chan struct{}), step: firstStep}
	if understandsEscapes(w) {
		p.drawing.Go(func() { p.draw(w, progressDelay-time.Since(runStart)) })
	}
	return p
}

// update is a plan.Input's Progress.
func (p *progress) update(step string, done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.step, p.done, p.total = step, done, total
}

// stop returns once the line is erased.
func (p *progress) stop() {
	close(p.stopping)
	p.drawing.Wait()
}

func (p *progress) draw(w io.Writer, delay time.Duration) {
	if !p.wait(delay) {
		return
	}
	for running := true; running; running = p.wait(progressInterval) {
		fmt.Fprint(w, eraseLine+p.line())
	}
	fmt.Fprint(w, eraseLine)
}

// wait reports whether the time passed before stop was called.
func (p *progress) wait(duration time.Duration) bool {
	select {
	case <-p.stopping:
		return false
	case <-time.After(duration):
		return true
	}
}

func (p *progress) line() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.total == 0 {
		return p.step
	}
	return fmt.Sprintf("%s: %d of %d", p.step, p.done, p.total)
}
