package solver

import (
	"cmp"
	"runtime/debug"
)

const modulePath = "github.com/flexshop/flexshop"

// Version is the version of Flexshop in this program, as Go stamped it: a tag such
// as v1.2.0, or a commit's time and hash. It is "(devel)" under go run and go test.
func Version() string {
	version := ""
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(build.Deps, &build.Main) {
			if module.Path == modulePath {
				version = module.Version
			}
		}
	}
	return cmp.Or(version, "(devel)")
}
