// Package agda reads and writes Agda.
package agda
