package msbuild

import "sync"

// cache remembers the results of a pure computation. The zero cache is empty and ready for concurrent use.
type cache[K comparable, V any] struct {
	mu     sync.RWMutex
	values map[K]V
}

func (c *cache[K, V]) lookup(key K) (V, bool) {
	c.mu.RLock()
	value, ok := c.values[key]
	c.mu.RUnlock()
	return value, ok
}

// get computes outside the lock. Two callers may both compute, but they receive the same value.
func (c *cache[K, V]) get(key K, compute func() V) V {
	if value, ok := c.lookup(key); ok {
		return value
	}
	value := compute()
	c.mu.Lock()
	defer c.mu.Unlock()
	if first, ok := c.values[key]; ok {
		return first
	}
	if c.values == nil {
		c.values = map[K]V{}
	}
	c.values[key] = value
	return value
}
