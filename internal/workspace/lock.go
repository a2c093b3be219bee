package workspace

import (
	"context"
	"errors"
	"os"
	"time"

	"dotnet-base/internal/diag"
)

const (
	lockPatience = 30 * time.Second
	lockRetry    = 20 * time.Millisecond
)

var errLocked = errors.New("another run is writing to this repository")

// openLocked waits until no other run writes under folder, and opens it so that no path can lead out of it.
func openLocked(ctx context.Context, folder string) (root *os.Root, release func(), err error) {
	lock, err := tryLock(folder)
	for deadline := time.Now().Add(lockPatience); errors.Is(err, errLocked) && time.Now().Before(deadline); {
		select {
		case <-ctx.Done():
			return nil, nil, ctx.Err()
		case <-time.After(lockRetry):
			lock, err = tryLock(folder)
		}
	}
	if err != nil {
		return nil, nil, diag.Errorf(diag.Position{File: folder}, "the repository cannot be locked: %v", cause(err)).
			WithRemedy("wait for any other run to end, check that you may write here, then run again")
	}
	if root, err = os.OpenRoot(folder); err != nil {
		lock.Close()
		return nil, nil, unreadable(folder, err)
	}
	return root, func() { root.Close(); lock.Close() }, nil
}
