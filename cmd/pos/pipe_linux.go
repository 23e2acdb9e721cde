package main

import (
	"os"
	"syscall"
)

// widenPipe gives f, if it is a pipe, room for many writes. With the usual 64 KiB a
// long listing spends more time taking turns with its reader than finding terms.
func widenPipe(f *os.File) {
	const setPipeSize, size = 1031, 1 << 20 // F_SETPIPE_SZ
	// It fails on anything but a pipe, and past the user's quota; neither matters.
	_, _, _ = syscall.Syscall(syscall.SYS_FCNTL, f.Fd(), setPipeSize, size)
}
