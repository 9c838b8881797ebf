package rig

import (
	"os"
	"testing"
	"time"
)

// RunTests builds the program, and runs a package's tests on it.
func RunTests(m *testing.M, program *Program) {
	folder := Must(os.MkdirTemp("", "rig-"))
	defer os.RemoveAll(folder)
	*program = Must(Build(folder))
	m.Run()
}

// Eventually fails a test unless something comes to hold in time.
func Eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(Patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// Must ends a test, with the caller's stack, on an error.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Check is Must for an error alone.
func Check(err error) {
	if err != nil {
		panic(err)
	}
}
