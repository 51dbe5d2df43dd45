//go:build unix

package output

import (
	"io/fs"
	"os"
	"syscall"
)

// hasOtherLinks reports whether the file has more than one name.
func hasOtherLinks(info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

// copyOwner gives w the owner and the group of the old file, and reports whether
// it has them now.
func copyOwner(w *os.File, old fs.FileInfo) bool {
	info, err := w.Stat()
	if err != nil {
		return false
	}
	have, want := info.Sys().(*syscall.Stat_t), old.Sys().(*syscall.Stat_t)
	return have.Uid == want.Uid && have.Gid == want.Gid || w.Chown(int(want.Uid), int(want.Gid)) == nil
}
