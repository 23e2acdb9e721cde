package fork

import (
	"maps"
	"math/rand/v2"
	"testing"
)

func TestForksAreIndependent(t *testing.T) {
	const keys = 1000
	r := rand.New(rand.NewPCG(1, 1))
	forks, plain := []*Map[int, int]{{}}, []map[int]int{{}}
	for range 100 {
		parent := r.IntN(len(forks))
		got, want := forks[parent].Fork(), maps.Clone(plain[parent])
		for range 200 {
			if key := r.IntN(keys); r.IntN(3) == 0 {
				got.Delete(key)
				delete(want, key)
			} else {
				want[key] = r.Int()
				got.Set(key, want[key])
			}
		}
		forks, plain = append(forks, &got), append(plain, want)
	}
	for i, m := range forks {
		for key := range keys {
			if m.Get(key) != plain[i][key] {
				t.Fatalf("fork %d has %d for %d, want %d", i, m.Get(key), key, plain[i][key])
			}
		}
	}
}
