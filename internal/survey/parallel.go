package survey

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Map calls visit for every input, on all cores, and returns the results in the inputs' order. Of several errors it
// returns the earliest input's, so that a run fails the same way each time. Progress may be nil.
func Map[In, Out any](ctx context.Context, inputs []In, progress func(done, total int), visit func(In) (Out, error)) ([]Out, error) {
	var (
		results    = make([]Out, len(inputs))
		errs       = make([]error, len(inputs))
		next, done atomic.Int64
		failed     atomic.Bool
		workers    sync.WaitGroup
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for !failed.Load() && ctx.Err() == nil {
				i := int(next.Add(1)) - 1
				if i >= len(inputs) {
					return
				}
				if results[i], errs[i] = visit(inputs[i]); errs[i] != nil {
					failed.Store(true)
				}
				if progress != nil {
					progress(int(done.Add(1)), len(inputs))
				}
			}
		})
	}
	workers.Wait()
	for _, err := range append(errs, ctx.Err()) {
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

// Each is Map for a visit that has no result.
func Each[In any](ctx context.Context, inputs []In, progress func(done, total int), visit func(In) error) error {
	_, err := Map(ctx, inputs, progress, func(input In) (struct{}, error) { return struct{}{}, visit(input) })
	return err
}
