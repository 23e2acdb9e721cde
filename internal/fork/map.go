// Package fork has a map and a list whose changed copies are cheap, for what the versions of a file share.
package fork

import (
	"hash/maphash"
	"maps"
)

const shards = 256

var seed = maphash.MakeSeed()

// A Map is split into shards, which its forks share until they write to them. The zero value is empty.
type Map[K comparable, V any] struct {
	shards [shards]map[K]V
	owned  [shards]bool
}

// Fork returns a copy of m, which itself must not be changed any more.
func (m *Map[K, V]) Fork() Map[K, V] { return Map[K, V]{shards: m.shards} }

// Get returns the value for key, or zero.
func (m *Map[K, V]) Get(key K) V { return m.shards[maphash.Comparable(seed, key)%shards][key] }

// Set gives key a value.
func (m *Map[K, V]) Set(key K, value V) { m.own(key)[key] = value }

// Delete removes key, if it is there.
func (m *Map[K, V]) Delete(key K) { delete(m.own(key), key) }

func (m *Map[K, V]) own(key K) map[K]V {
	i := maphash.Comparable(seed, key) % shards
	if !m.owned[i] {
		m.shards[i], m.owned[i] = maps.Clone(m.shards[i]), true
		if m.shards[i] == nil {
			m.shards[i] = map[K]V{}
		}
	}
	return m.shards[i]
}
