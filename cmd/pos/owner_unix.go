//go:build unix

package main

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives file the owner and the group in info, as far as the system allows.
func copyOwner(file *os.File, info fs.FileInfo) {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok && file.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = file.Chown(-1, int(stat.Gid))
	}
}
