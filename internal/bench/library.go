package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A library is a folder of TPTP problems.
type library struct {
	folder  string
	entries []entry // by family, then size
	peer    string  // the heading of the third column of expected.tsv, if any
}

// An entry is one problem of a library.
type entry struct {
	name, path string
	verdict    string // unknown if it is open
	family     string
	size       int // 0 unless the family grows by size

	peerDecides bool
	peerTime    time.Duration // 0 if it is not given
}

// readLibrary finds the .p files under a folder. Their verdicts are those of expected.tsv, or else of their status lines.
func readLibrary(folder string) (*library, error) {
	l := &library{folder: folder}
	rows, err := l.readExpected()
	if err != nil {
		return nil, err
	}
	err = filepath.WalkDir(folder+string(filepath.Separator), func(path string, file fs.DirEntry, err error) error {
		if err != nil || file.IsDir() || filepath.Ext(path) != ".p" {
			return err
		}
		name := strings.TrimSuffix(file.Name(), ".p")
		e, listed := rows[name]
		if !listed {
			text, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			e.verdict = statusOf(text)
		}
		e.name, e.path = name, path
		e.family, e.size = familyOf(name)
		l.entries = append(l.entries, e)
		return nil
	})
	slices.SortFunc(l.entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.family, b.family), cmp.Compare(a.size, b.size), cmp.Compare(a.name, b.name))
	})
	return l, err
}

// readExpected reads rows of a name, a verdict, and perhaps a peer's verdict or its time in seconds.
func (l *library) readExpected() (map[string]entry, error) {
	index := filepath.Join(l.folder, "expected.tsv")
	table, err := os.ReadFile(index)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	rows := map[string]entry{}
	for i, line := range strings.Split(strings.TrimSpace(string(table)), "\n") {
		fields := append(strings.Fields(line), "", "", "")
		if i == 0 {
			l.peer = strings.TrimSuffix(fields[2], "_seconds")
			continue
		}
		e := entry{verdict: map[string]string{inhabited: inhabited, empty: empty, "open": unknown}[fields[1]]}
		if e.verdict == "" {
			return nil, fmt.Errorf("%s:%d: want a name, then %s, %s or open", index, i+1, inhabited, empty)
		}
		e.peerTime, err = time.ParseDuration(fields[2] + "s")
		e.peerDecides = err == nil || fields[2] == inhabited || fields[2] == empty
		rows[fields[0]] = e
	}
	return rows, nil
}

var (
	intuitionisticStatus = regexp.MustCompile(`(?m)^% *Status \(intuit\.\) *: *(\S+)`)
	noClassicalProof     = regexp.MustCompile(`(?m)^% *Status *: *(Counter)?Satisfiable`)
)

func statusOf(text []byte) string {
	status := ""
	if match := intuitionisticStatus.FindSubmatch(text); match != nil {
		status = string(match[1])
	}
	switch {
	case status == "Theorem":
		return inhabited
	case status == "Non-Theorem", noClassicalProof.Match(text):
		return empty
	}
	return unknown
}

// Names such as SYJ201+1.020, portia_20 and cross2x.
var sized = regexp.MustCompile(`^(?:(\w+)[+-]\d+\.(\d+)|(\w+)_(\d+)|([a-z]+)(\d+)x)$`)

// familyOf puts a problem that has no size with the others of its domain, such as SYN.
func familyOf(name string) (family string, size int) {
	match := slices.DeleteFunc(sized.FindStringSubmatch(name), func(part string) bool { return part == "" })
	if len(match) == 0 {
		if i := strings.IndexAny(name, "0123456789"); i > 0 {
			return name[:i], 0
		}
		return name, 0
	}
	size, _ = strconv.Atoi(match[2])
	return match[1], size + 1
}

// root returns the nearest folder, from the library's outwards, that has Axioms for its problems to include.
func (l *library) root() string {
	folder, _ := filepath.Abs(l.folder)
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "Axioms")); err == nil {
			return folder
		}
	}
	return l.folder
}
