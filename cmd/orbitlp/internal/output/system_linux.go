package output

import (
	"os"

	"golang.org/x/sys/unix"
)

// canCreateIn reports whether a file without a name can be made in the folder.
// False may only mean that the file system has no such files.
func canCreateIn(folder string) bool {
	fd, err := unix.Open(folder, unix.O_TMPFILE|unix.O_WRONLY|unix.O_CLOEXEC, 0o600)
	return err == nil && unix.Close(fd) == nil
}

// exchange swaps a file with the regular file at path in one step, and reports
// whether it could. A rename over a file makes ext4 start writing to the disk,
// which takes as long as solving a small model.
func exchange(staged, path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode().IsRegular() &&
		unix.Renameat2(unix.AT_FDCWD, staged, unix.AT_FDCWD, path, unix.RENAME_EXCHANGE) == nil
}
