package function

import (
	"fmt"
	"strings"
	"time"
)

// The limits on functions, which docs/safety.md states.
const (
	// MaxLength is the most bytes that a function may produce.
	MaxLength        = 1 << 20
	maxElements      = 100_000 // in an array
	maxPatternLength = 16 << 10
	regexTimeLimit   = time.Second     // for a call
	regexTimeBudget  = 2 * time.Second // for an evaluation
	maxPathLength    = 4 << 10
	maxLookUps       = 200_000 // of files and folders, in an evaluation
)

// LimitError is a refusal to go on. Unlike a fault, it stands even under a condition that may be false.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// PastLimit makes a LimitError.
func PastLimit(format string, args ...any) error { return LimitError(fmt.Sprintf(format, args...)) }

// LookUps counts the questions that an evaluation puts to the file system, each of which is remembered there.
type LookUps int

// Add counts a question about path. A deep path counts as several, since each of its folders is remembered too.
func (n *LookUps) Add(path string) error {
	const ordinary = 2 << 10 // length times depth
	if len(path) > maxPathLength {
		return PastLimit("a path is longer than the limit of %d bytes", maxPathLength)
	}
	depth := strings.Count(path, "/") + strings.Count(path, `\`)
	return n.Include(LookUps(1 + len(path)*depth/ordinary))
}

// Include counts questions that were asked elsewhere on behalf of this evaluation.
func (n *LookUps) Include(more LookUps) error {
	if *n += more; *n > maxLookUps {
		return PastLimit("the project reaches beyond the limit of %d files and folders", maxLookUps)
	}
	return nil
}
