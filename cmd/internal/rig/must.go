package rig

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
