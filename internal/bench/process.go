package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// An outcome is what one run of a program did.
type outcome struct {
	stdout, stderr capture
	status         int // -1 if it was killed
	wall, cpu      time.Duration
	peakKiB        int // 0 where the system does not tell
}

// A capture counts the lines of a stream and keeps its beginning.
type capture struct {
	head  []byte
	lines int
}

const maxCaptured = 4 << 20

func (c *capture) Write(p []byte) (int, error) {
	c.head = append(c.head, p[:min(len(p), maxCaptured-len(c.head))]...)
	c.lines += bytes.Count(p, []byte("\n"))
	return len(p), nil
}

func (c *capture) String() string { return strings.TrimSpace(string(c.head)) }

// run runs a program until it ends or ctx does.
func run(ctx context.Context, program string, args ...string) (*outcome, error) {
	return runWithin(ctx, 0, program, args...)
}

// runWithin is like run, but on Linux it also ends a program that has had so much CPU time, unless that is 0.
func runWithin(ctx context.Context, cpu time.Duration, program string, args ...string) (*outcome, error) {
	ctx, kill := context.WithCancel(ctx)
	defer kill()
	var o outcome
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout, cmd.Stderr = &o.stdout, &o.stderr
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for poll := time.Tick(10 * time.Millisecond); ; {
		select {
		case <-poll:
			o.peakKiB = max(o.peakKiB, peakKiB(cmd.Process.Pid))
			if cpu > 0 && cpuTime(cmd.Process.Pid) > cpu {
				kill()
			}
		case err := <-done:
			if cmd.ProcessState == nil {
				return nil, err
			}
			o.wall, o.status = time.Since(start), cmd.ProcessState.ExitCode()
			o.cpu = cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
			return &o, nil
		}
	}
}

// succeed is like run, but any exit status other than 0 is an error.
func succeed(ctx context.Context, program string, args ...string) (*outcome, error) {
	o, err := run(ctx, program, args...)
	if err == nil && o.status != 0 {
		err = fmt.Errorf("%s %s: %w", program, strings.Join(args, " "), o.failure())
	}
	return o, err
}

func (o *outcome) failure() error {
	return fmt.Errorf("exit status %d\n%.2000s\n%.2000s", o.status, &o.stdout, &o.stderr)
}

// peakKiB asks Linux for a live process's peak resident memory. The figure that
// wait returns would include ours from before the exec.
func peakKiB(pid int) (kib int) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, value, _ := strings.Cut(string(status), "VmHWM:")
	_, _ = fmt.Sscan(value, &kib)
	return kib
}

// cpuTime asks Linux how long a live process has run.
func cpuTime(pid int) (total time.Duration) {
	const user, system, tick = 11, 12, 10 * time.Millisecond // fields after the name
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	if fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:])); len(fields) > system {
		for _, field := range fields[user : system+1] {
			ticks, _ := strconv.Atoi(field)
			total += time.Duration(ticks) * tick
		}
	}
	return total
}

func (o *outcome) peak() string {
	if o.peakKiB == 0 {
		return "not measured"
	}
	return fmt.Sprintf("%.0f MB", float64(o.peakKiB)*1024/1e6)
}
