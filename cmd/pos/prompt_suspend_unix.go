//go:build unix

package main

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// suspend stops the job, as the terminal does at Ctrl-Z when no line editor has it, and returns when the job goes on.
func suspend() error {
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, syscall.SIGCONT)
	defer signal.Stop(resumed)
	const ownGroup = 0
	if err := syscall.Kill(ownGroup, syscall.SIGTSTP); err != nil {
		return err
	}
	// The stop takes a moment, and never comes if there is no shell to return to.
	select {
	case <-resumed:
	case <-time.After(time.Second):
	}
	return nil
}
