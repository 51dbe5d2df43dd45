//go:build !unix

package output

import (
	"io/fs"
	"os"
)

// Only on Unix does package os tell the links and the owner of a file.

func hasOtherLinks(fs.FileInfo) bool { return false }

func copyOwner(*os.File, fs.FileInfo) bool { return true }
