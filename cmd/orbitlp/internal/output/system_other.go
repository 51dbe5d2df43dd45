//go:build !linux

package output

// These short cuts exist only on Linux. Their callers manage without them.

func canCreateIn(string) bool { return false }

func exchange(_, _ string) bool { return false }
