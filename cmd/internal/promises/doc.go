// Package promises has the tests that hold Flexshop to what its releases offered and stored.
package promises
