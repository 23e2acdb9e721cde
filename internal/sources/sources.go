// Package sources finds the .pos files in a folder.
package sources

import (
	"context"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strings"
)

// Files lists the .pos files under root in lexical order, with an error for each folder that cannot be
// read. It passes over hidden files and folders and those named in skip, and stops when ctx ends.
func Files(ctx context.Context, root string, skip ...string) iter.Seq2[string, error] {
	// The separator makes a link to a folder count as the folder.
	root += string(filepath.Separator)
	return func(yield func(string, error) bool) {
		// Every error goes to yield.
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, failure error) error {
			more := true
			switch {
			case ctx.Err() != nil:
				more = false
			case failure != nil:
				more = yield(path, failure)
			case path != root && (strings.HasPrefix(entry.Name(), ".") || slices.Contains(skip, entry.Name())):
				if entry.IsDir() {
					return filepath.SkipDir
				}
			case !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".pos"):
				more = yield(path, nil)
			}
			if !more {
				return filepath.SkipAll
			}
			return nil
		})
	}
}
