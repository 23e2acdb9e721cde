//go:build !js

package budget

// yield does nothing where the runtime preempts goroutines.
func yield() {}
