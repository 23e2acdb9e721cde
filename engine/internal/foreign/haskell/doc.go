// Package haskell reads and writes Haskell.
package haskell
