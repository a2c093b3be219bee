package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressShowsOnlyInALongRunAndIsErased(t *testing.T) {
	for duration, want := range map[time.Duration]string{
		progressDelay - time.Millisecond: "",
		progressDelay + time.Millisecond: eraseLine + "Evaluating: 3 of 8" + eraseLine,
	} {
		synctest.Test(t, func(t *testing.T) {
			var screen strings.Builder
			p := startProgress(&screen) // no terminal, so it does not draw by itself
			p.drawing.Go(func() { p.draw(&screen, progressDelay) })
			p.update("Evaluating", 3, 8)
			time.Sleep(duration)
			p.stop()
			if screen.String() != want {
				t.Errorf("after %v: got %q, want %q", duration, &screen, want)
			}
		})
	}
}
