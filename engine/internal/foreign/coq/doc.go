// Package coq reads and writes Coq.
package coq
