package main

// `pos fmt -w` must never leave half a file. So it writes a new one and renames that over the old, which is one step.
// Only a file with several names is written in place.

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// replaceFile gives a file new contents, so that a failure does not lose the old ones.
// It keeps the file's permissions, owner and hard links, and follows symbolic links.
func replaceFile(path string, contents []byte) (err error) {
	defer func() {
		// The caller names the file.
		failure, onPath := errors.AsType[*fs.PathError](err)
		if onPath {
			err = failure.Err
		}
	}()
	path, err = filepath.EvalSymlinks(path)
	if err != nil {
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
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	if hasOtherNames(file) {
		return cmp.Or(overwrite(file, info, contents), file.Close())
	}
	err = file.Close()
	if err != nil {
		return err
	}
	next, err := writeBeside(path, info, contents)
	if err != nil {
		return err
	}
	err = os.Rename(next, path)
	if err != nil {
		_ = os.Remove(next) // the first failure is the one to report
	}
	return err
}

// overwrite changes a file in place, as renaming another over it would part it from its hard
// links. That is not one step, so a copy of the old contents lies beside it meanwhile.
func overwrite(file *os.File, info fs.FileInfo, contents []byte) error {
	old, err := io.ReadAll(file)
	if err != nil {
		return err
	}
	backup, err := writeBeside(file.Name(), info, old)
	if err != nil {
		return err
	}
	err = setContents(file, contents)
	if err != nil && setContents(file, old) != nil {
		return fmt.Errorf("%s; its old contents are in %s", err.Error(), backup)
	}
	return cmp.Or(err, os.Remove(backup))
}

func setContents(file *os.File, contents []byte) error {
	_, err := file.WriteAt(contents, 0)
	if err != nil {
		return err
	}
	return cmp.Or(file.Truncate(int64(len(contents))), file.Sync())
}

// writeBeside makes a new file in the folder of path, with the permissions and owner in info, and returns its name.
func writeBeside(path string, info fs.FileInfo, contents []byte) (string, error) {
	file, err := os.CreateTemp(filepath.Dir(path), ".pos-fmt-*")
	if err != nil {
		return "", err
	}
	_, err = file.Write(contents)
	copyOwner(file, info)
	err = cmp.Or(err, file.Chmod(info.Mode()), file.Sync(), file.Close())
	if err != nil {
		_ = os.Remove(file.Name()) // the first failure is the one to report
	}
	return file.Name(), err
}
