package value

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"time"
)

// LoadZone finds a zone that is the same on every machine.
func LoadZone(name string) (*time.Location, error) {
	if name == "Local" {
		return nil, errors.New("it differs from machine to machine")
	}
	return time.LoadLocation(name)
}

// LocalZone names the system's zone, which package time does not tell. Where
// the system does not either, it is a zone of the present offset.
func LocalZone() string {
	name, set := os.LookupEnv("TZ")
	if !set {
		name, _ = os.Readlink("/etc/localtime")
	}
	if _, after, isPath := strings.Cut(name, "zoneinfo/"); isPath {
		name = after
	}
	name = strings.Replace(strings.TrimPrefix(name, ":"), "Etc/UTC", "UTC", 1)
	if _, err := LoadZone(name); err == nil && name != "" {
		return name
	}
	if _, offset := time.Now().Zone(); offset != 0 && offset%3600 == 0 {
		return fmt.Sprintf("Etc/GMT%+d", -offset/3600) // these names count westwards
	}
	return "UTC"
}
