package main

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// replaceFile gives a file new contents in one step, so that a failure leaves the old ones.
// It keeps the file's permissions and owner, and follows symbolic links.
func replaceFile(path string, contents []byte) (err error) {
	defer func() {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
	}()
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case info.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	}
	// Renaming needs only the folder's permission, so the file's own is asked for first.
	old, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	} else if err := old.Close(); err != nil {
		return err
	}
	next, err := os.CreateTemp(filepath.Dir(path), ".pos-fmt-*")
	if err != nil {
		return err
	}
	_, err = next.Write(contents)
	copyOwner(next, info)
	if err = cmp.Or(err, next.Chmod(info.Mode()), next.Sync(), next.Close()); err == nil {
		err = os.Rename(next.Name(), path)
	}
	if err != nil {
		_ = os.Remove(next.Name()) // the first failure is the one to report
	}
	return err
}
