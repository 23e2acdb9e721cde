package lsp

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// These benchmarks run the real command in a process of its own, and read its
// peak memory from /proc.

var benchedCommand = flag.String("pos", "", "the program to measure, instead of building it")

func buildCommand(b *testing.B) string {
	if *benchedCommand != "" {
		return *benchedCommand
	}
	path := filepath.Join(b.TempDir(), "pos")
	if out, err := exec.Command("go", "build", "-o", path, "poslang/cmd/pos").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	return path
}

type process struct {
	*editor
	cmd *exec.Cmd
}

func startProcess(b *testing.B, path string) process {
	serverIn, toServer := pipe(b)
	fromServer, serverOut := pipe(b)
	cmd := exec.Command(path, "lsp")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = serverIn, serverOut, os.Stderr
	if err := cmd.Start(); err != nil {
		b.Fatal(err)
	}
	_ = serverOut.Close()
	p := process{connect(b, fromServer, toServer), cmd}
	p.exited = cmd.Wait
	p.initialize(object{"capabilities": decode[object](p.editor, []byte(modern)), "initializationOptions": object{"timeout": "1h"}})
	return p
}

func (p process) peakMegabytes() float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.cmd.Process.Pid))
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	if n, _ := fmt.Sscan(peak, &kibibytes); n != 1 {
		p.t.Fatalf("no peak memory in %q: %v", status, err)
	}
	return kibibytes * 1024 / 1e6
}

// processorTime is what all the threads of the process have used.
func (p process) processorTime() time.Duration {
	// This is the clock that clock_getcpuclockid(3) gives.
	clock := int32(^p.cmd.Process.Pid<<3 | 2)
	var used unix.Timespec
	err := unix.ClockGettime(clock, &used)
	if err != nil {
		p.t.Fatal(err)
	}
	return time.Duration(used.Nano())
}

// reportLatency times each step, and reports the median and the 95th percentile.
func reportLatency(b *testing.B, step func(i int) (cleanUp func())) {
	var times []time.Duration
	for b.Loop() {
		start := time.Now()
		cleanUp := step(len(times))
		times = append(times, time.Since(start))
		if cleanUp != nil {
			cleanUp()
		}
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "p50-ms")
	b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "p95-ms")
}

const groupSize = 10

// A workbook is a file in groups of ten declarations, one a line. No two
// groups mean the same, and one group in ten has a failing expectation.
func workbook(declarations int) string {
	const group = `formula Edited# = e0000000 -> a# -> (a# -> b#) -> a# -> b#
expect Edited# 2
type List# = forall X. X -> (A# -> X -> X) -> A# -> X
term nil# : List# = /\X. \n c a. c a n
expect List# infinite
def Step# = forall y. (P#(y) -> Q) -> P#(y) -> Q
formula Paper# = (Step# -> Q) -> Q
type Tree# = forall X. (L# -> X) -> (X -> X -> X) -> L# -> X
formula Peirce# = ((p# -> q) -> p#) -> p#
expect Peirce# `
	var text strings.Builder
	for i := range declarations / groupSize {
		text.WriteString(strings.ReplaceAll(group, "#", fmt.Sprint(i)))
		if i%10 == 0 {
			text.WriteString("inhabited\n")
		} else {
			text.WriteString("empty\n")
		}
	}
	return text.String()
}

func several(n int, declare func(name string) string) (text string) {
	for i := range n {
		text += declare(fmt.Sprint("H", i))
	}
	return text
}

// openWorkbook waits until every check but those of the hopeless declarations is done.
func (p process) openWorkbook(declarations int, hopeless string) *buffer {
	b := p.open(workbook(declarations) + hopeless)
	for len(b.nextDiagnostics(1)) != declarations/groupSize/10 {
		continue
	}
	return b
}

// editWorkbook gives a formula a meaning that it never had, moves all that follows, and waits for the diagnostics.
func (b *buffer) editWorkbook(declarations, i int) {
	const rest = "%07[1]d -> a%[2]d -> (a%[2]d -> b%[2]d) -> a%[2]d ->%[3]s b%[2]d"
	group := i * 37 % (declarations / groupSize)
	start := position{group * groupSize, len(fmt.Sprintf("formula Edited%d = e", group))}
	b.sendChanges(object{"range": span{start, position{start.Line, 1000}}, "text": fmt.Sprintf(rest, i+1, group, strings.Repeat(" ", i%3))})
	b.next("textDocument/publishDiagnostics")
}

func forEachWorkbook(b *testing.B, run func(b *testing.B, buffer *buffer, declarations int)) {
	command := buildCommand(b)
	for _, c := range []struct {
		declarations, formulas, queries int // the last two are hopeless
	}{{1000, 0, 0}, {10_000, 0, 0}, {1000, 1, 0}, {1000, 20, 0}, {1000, 0, 1}, {1000, 0, 20}} {
		b.Run(fmt.Sprintf("declarations=%d/formulas=%d/queries=%d", c.declarations, c.formulas, c.queries), func(b *testing.B) {
			p := startProcess(b, command)
			run(b, p.openWorkbook(c.declarations, several(c.formulas, hopelessCheck)+several(c.queries, hopelessQueryCheck)), c.declarations)
			b.ReportMetric(p.peakMegabytes(), "peak-MB")
			p.leave()
		})
	}
}

func BenchmarkEditToDiagnostics(b *testing.B) {
	forEachWorkbook(b, func(b *testing.B, buffer *buffer, declarations int) {
		reportLatency(b, func(i int) func() { buffer.editWorkbook(declarations, i); return nil })
	})
}

// BenchmarkEditGrowth compares an edit's 95th percentile at two sizes of file. It goes by the processor time of the whole
// server, collector included, which a busy machine changes far less than it does the time on the clock.
func BenchmarkEditGrowth(b *testing.B) {
	const small, large = 1000, 10_000
	command := buildCommand(b)
	percentile := func(declarations int) float64 {
		p := startProcess(b, command)
		defer p.leave()
		buffer := p.openWorkbook(declarations, "")
		times := make([]time.Duration, 2000)
		for i := range times {
			before := p.processorTime()
			buffer.editWorkbook(declarations, i)
			times[i] = p.processorTime() - before
		}
		slices.Sort(times)
		milliseconds := times[len(times)*95/100].Seconds() * 1000
		b.ReportMetric(milliseconds, fmt.Sprintf("p95-ms-at-%d", declarations))
		b.ReportMetric(p.peakMegabytes(), fmt.Sprintf("peak-MB-at-%d", declarations))
		return milliseconds
	}
	for b.Loop() {
		b.ReportMetric(percentile(large)/percentile(small), "ratio")
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkTyping writes new declarations in the middle of the file, a key at a time, so that most versions have an error.
func BenchmarkTyping(b *testing.B) {
	const keyRepeat = 30 * time.Millisecond
	forEachWorkbook(b, func(b *testing.B, buffer *buffer, declarations int) {
		keys, cursor := "", position{declarations / 2, 0}
		buffer.sendChanges(object{"range": span{cursor, cursor}, "text": "\n"})
		buffer.next("textDocument/publishDiagnostics")
		reportLatency(b, func(i int) func() {
			if keys == "" {
				keys = fmt.Sprintf("formula New%[1]d = (Step1 -> p%[1]d) -> p%[1]d\nexpect New%[1]d empty\n", i)
			}
			buffer.sendChanges(object{"range": span{cursor, cursor}, "text": keys[:1]})
			cursor.Character++
			if keys[0] == '\n' {
				cursor = position{cursor.Line + 1, 0}
			}
			keys = keys[1:]
			buffer.next("textDocument/publishDiagnostics")
			return func() { time.Sleep(keyRepeat) }
		})
	})
}

// BenchmarkHopeless reports the memory that searches have taken by the time they have all given up.
func BenchmarkHopeless(b *testing.B) {
	command := buildCommand(b)
	for _, kind := range []struct {
		name    string
		declare func(string) string
	}{{"formulas", hopelessCheck}, {"queries", hopelessQueryCheck}} {
		// The file is the same for both numbers, and only the claims, which start the searches, differ.
		for _, claims := range []int{1, 20} {
			b.Run(fmt.Sprint(kind.name, "=", claims), func(b *testing.B) {
				for b.Loop() {
					p := startProcess(b, command)
					p.configure(object{"timeout": "4s"})
					buffer := p.open(strings.Replace(several(20, kind.declare), "expect", "--", 20-claims))
					for len(buffer.nextDiagnostics(1)) < claims {
						continue
					}
					b.ReportMetric(p.peakMegabytes(), "peak-MB")
					p.leave()
				}
			})
		}
	}
}

// BenchmarkWarmHover first counts every formula of the workbook, so its memory is that of a full cache.
func BenchmarkWarmHover(b *testing.B) {
	forEachWorkbook(b, func(b *testing.B, buffer *buffer, declarations int) {
		everything := buffer.with(object{"range": span{End: position{declarations, 0}}})
		for strings.Contains(string(buffer.call("textDocument/inlayHint", everything).Result), "…") {
			time.Sleep(100 * time.Millisecond)
		}
		formulaLines := []int{0, 2, 6, 7, 8}
		reportLatency(b, func(i int) func() {
			line := i*37%(declarations/groupSize)*groupSize + formulaLines[i%len(formulaLines)]
			got := ask[hoverResult](buffer.editor, "textDocument/hover", buffer.with(object{"position": position{line, len("formula ")}}))
			if got.Contents.Value == "" {
				b.Fatalf("no hover on line %d", line)
			}
			return nil
		})
	})
}

// BenchmarkStartUp times from starting the process to the answer to initialize.
func BenchmarkStartUp(b *testing.B) {
	command := buildCommand(b)
	reportLatency(b, func(int) func() { return startProcess(b, command).leave })
}

// BenchmarkLongSession shows that memory does not grow with 100,000 edits, each with a new search.
func BenchmarkLongSession(b *testing.B) {
	const declarations, edits = 100, 100_000
	command := buildCommand(b)
	for b.Loop() {
		p := startProcess(b, command)
		buffer := p.openWorkbook(declarations, "")
		for i := range edits {
			buffer.editWorkbook(declarations, i)
			if i%10 == 0 {
				buffer.hints()
			}
			if done := i + 1; done == edits/10 || done == edits {
				b.ReportMetric(p.peakMegabytes(), fmt.Sprintf("peak-MB-after-%d", done))
			}
		}
		p.leave()
	}
}
