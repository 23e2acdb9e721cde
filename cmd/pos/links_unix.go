//go:build unix

package main

import (
	"os"
	"syscall"
)

// hasOtherNames reports whether a file has hard links.
func hasOtherNames(file *os.File) bool {
	var stat syscall.Stat_t
	return syscall.Fstat(int(file.Fd()), &stat) == nil && stat.Nlink > 1
}
