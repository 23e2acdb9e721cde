package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"poslang/engine"
)

// problemName is what a problem's one query is called.
const problemName = "It"

func isProblem(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".p" || extension == ".tptp"
}

// A problemFault is the fault of a problem, with the file that it is in.
type problemFault struct {
	*source
	engine.Diagnostic
}

func (f problemFault) Error() string { return f.path + ": " + f.Message }

func (a *app) readProblem(path string) (*engine.Problem, error) {
	text, err := readProblemText(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	ctx, stop := a.startReading(path)
	defer stop()
	problem, err := engine.ReadProblem(engine.WithMemoryLimit(ctx, a.limits.memory.bytes), filepath.Clean(path), text, include)
	if fault, ok := errors.AsType[*engine.ProblemError](err); ok {
		return nil, problemFault{&source{path: fault.Name, lines: &lineIndex{text: fault.Text}}, fault.Diagnostic}
	} else if err != nil {
		return nil, budgetError{fmt.Errorf("reading %s: %w", path, err)}
	}
	return problem, nil
}

func readProblemText(path string) (string, error) {
	// Generated problems are far larger than files that people write.
	const mostBytes = 256 << 20
	stored, err := readBounded(path, mostBytes)
	if err == nil && len(stored) > mostBytes {
		err = errors.New("it is larger than 256 MiB")
	}
	return string(stored), err
}

// include looks for a file beside the one that names it, and then under $TPTP.
func include(from, name string) (path, text string, err error) {
	folders, library := []string{filepath.Dir(from)}, os.Getenv("TPTP")
	if library != "" {
		folders = append(folders, library)
	}
	for _, folder := range folders {
		if path = filepath.Join(folder, name); filepath.IsAbs(name) {
			path = filepath.Clean(name)
		}
		// A device or a pipe might never end, so only a plain file is read.
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && path != stdinPath {
			text, err = readProblemText(path)
			return path, text, err
		}
	}
	if library == "" {
		return "", "", errors.New("it is not beside this file, and $TPTP is not set")
	}
	return "", "", fmt.Errorf("it is neither beside this file nor under $TPTP, which is %s", library)
}

// loadProblem reads a problem as a file with one query.
func (a *app) loadProblem(path string) (*source, error) {
	problem, err := a.readProblem(path)
	if err != nil {
		return nil, err
	}
	text, err := problem.Source()
	if err != nil {
		return nil, budgetError{fmt.Errorf("%s: %w", path, err)}
	}
	return a.load(&source{path: path + " (as a query)"}, text, engine.Load)
}

// szsStatus puts a verdict, or the reason for none, in the words of the SZS ontology.
func szsStatus(verdict engine.Verdict, conjectured bool, failure error) string {
	fault, faulty := errors.AsType[problemFault](failure)
	switch {
	case verdict == engine.Inhabited && conjectured:
		return "Theorem"
	case verdict == engine.Inhabited:
		return "Unsatisfiable"
	case verdict == engine.Empty && conjectured:
		return "CounterSatisfiable"
	case verdict == engine.Empty:
		return "Satisfiable"
	case faulty && fault.Code == "unsupported":
		return "Inappropriate"
	case faulty && fault.Code == "syntax":
		return "SyntaxError"
	case errors.As(failure, new(timeUp)):
		return "Timeout"
	case errors.Is(failure, engine.ErrMemory):
		return "MemoryOut"
	case verdict == engine.Unknown:
		return "GaveUp"
	}
	return "InputError"
}

func writeSZS(w io.Writer, name string, verdict engine.Verdict, conjectured bool, failure error) error {
	_, err := fmt.Fprintf(w, "%% SZS status %s for %s\n", szsStatus(verdict, conjectured, failure), name)
	return err
}
