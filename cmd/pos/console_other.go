//go:build !windows

package main

import (
	"errors"
	"os"
	"syscall"
)

func enableEscapes(*os.File) bool { return true }

func closedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
