//go:build !linux || !(amd64 || arm64)

package hugepage

// Expect does nothing on this system.
func Expect(int64) {}
