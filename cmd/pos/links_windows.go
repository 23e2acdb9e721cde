package main

import (
	"os"
	"syscall"
)

// hasOtherNames reports whether a file has hard links.
func hasOtherNames(file *os.File) bool {
	var info syscall.ByHandleFileInformation
	return syscall.GetFileInformationByHandle(syscall.Handle(file.Fd()), &info) == nil && info.NumberOfLinks > 1
}
