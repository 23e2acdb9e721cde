package answer

import "sync"

// A Cache keeps the results of searches across the versions of a file, by a key
// that holds all they depend on. Those not asked for in a while are dropped.
type Cache struct {
	mu            sync.Mutex
	recent, older map[string]any
	capacity      int
}

const leastCapacity = 1024

// Resize makes room for the results of so many declarations.
func (c *Cache) Resize(declarations int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.capacity = 2*declarations + leastCapacity
}

// slot returns the place for the result under key, which is zero at first.
// Results are of one type for each key, and guard their own fields.
func slot[T any](c *Cache, key string) *T {
	c.mu.Lock()
	defer c.mu.Unlock()
	if found, ok := c.recent[key]; ok {
		return found.(*T)
	}
	found, ok := c.older[key].(*T)
	if !ok {
		found = new(T)
	}
	if c.recent == nil || len(c.recent) >= max(c.capacity, leastCapacity) {
		c.recent, c.older = map[string]any{}, c.recent
	}
	c.recent[key] = found
	return found
}
