// Package testshop gives the tests under solver their instances: small ones
// made here, and the files in ../shared, which are not part of the repository.
package testshop

import (
	"os"
	"path/filepath"
	"testing"
)

// Shared returns the path of a file in ../shared, beside the module's root. If
// it is absent the test is skipped, by the rule of Missing.
func Shared(tb testing.TB, relPath string) string {
	tb.Helper()
	path := filepath.Join(moduleRoot(tb), "..", "shared", filepath.FromSlash(relPath))
	if _, err := os.Stat(path); err != nil {
		Missing(tb, "../shared/"+relPath)
	}
	return path
}

// Missing skips a test for want of something, or fails it if FLEXSHOP_NO_SKIP
// is set, so that CI cannot pass by skipping.
func Missing(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("FLEXSHOP_NO_SKIP") != "" {
		tb.Fatalf("%s is absent, and FLEXSHOP_NO_SKIP forbids skipping", what)
	}
	tb.Skipf("skipped: %s is absent", what)
}

func moduleRoot(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			tb.Fatal("there is no go.mod above the test's directory")
		}
		dir = filepath.Dir(dir)
	}
}
