// Package torture holds the tests that kill, starve and obstruct the real binary.
package torture
