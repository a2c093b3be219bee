package function

import (
	"errors"
	"fmt"
	"io/fs"
	"time"

	"dotnet-base/internal/ospath"
	"dotnet-base/rewrite"
)

// FileSystem is a tree of files. Paths are absolute and clean. It is safe for concurrent use.
type FileSystem interface {
	// ReadText returns the same pointer for as long as the content is the same, which is what parsing is cached by.
	ReadText(path string) (*rewrite.Text, error)
	// Stat follows links. Only regular files and folders exist.
	Stat(path string) (isDir, exists bool)
	ReadDir(path string) ([]fs.DirEntry, error)
}

// ErrOffLimits is what a FileSystem returns for a file that it must not reveal. The content is then unknown.
var ErrOffLimits = errors.New("it lies outside the repository")

// Context is what a call can see beside its arguments. It belongs to one evaluation.
type Context struct {
	Files FileSystem
	Paths ospath.Rules
	// ProjectDir is where relative paths start. ThisDir is the folder of the file that holds the call.
	ProjectDir, ThisDir string
	// InUserFile is false for calls in the SDK model and the bridge.
	InUserFile bool
	// OS is the system that the build runs on: "linux", "windows" or "macos".
	OS string
	// ReadOS is set by every call whose result depends on OS.
	ReadOS bool
	// ReadPlace is set by every call whose result may depend on Files or ProjectDir.
	ReadPlace bool
	// Environment is nil when the result must not depend on who runs the tool. Variables are then unset.
	Environment map[string]string
	// Searches may be nil. Evaluations over the same Files can share it.
	Searches *SearchCache
	LookUps  LookUps

	listing      listing
	matchingTime time.Duration // spent on regular expressions so far
	current      call          // calls never nest, since arguments are evaluated first
}

func (c *Context) start(receiver Value, args []Value, patterns *patternCache) *call {
	c.current = call{Context: c, receiver: receiver, args: args, patterns: patterns}
	return &c.current
}

// system is OS, with a note that it was read.
func (c *Context) system() string {
	c.ReadOS = true
	return c.OS
}

// UnknownError says why the result of a legal call cannot be known here. Any other error is one in MSBuild too.
type UnknownError struct{ Reason string }

func (e *UnknownError) Error() string { return e.Reason }

func unknownf(format string, args ...any) error {
	return &UnknownError{Reason: fmt.Sprintf(format, args...)}
}
