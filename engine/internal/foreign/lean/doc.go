// Package lean reads and writes Lean.
package lean
