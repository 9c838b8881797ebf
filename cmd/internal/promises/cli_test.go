package promises

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestCommandsFlagsAndVariablesStay(t *testing.T) {
	commands := regexp.MustCompile(`(?m)^  ([a-z]+(?: [a-z]+)?)((?: <[a-z-]+>(?: \.\.\.)?)*)(?: --.*| \[.*)?$`)
	settings := regexp.MustCompile(`(?m)^ +(-[a-z]), (--[a-z0-9-]+)|^ {2,6}(--[a-z0-9-]+)|\((\$FLEXSHOP_\w+)\)`)
	var facts []string
	for _, command := range commands.FindAllStringSubmatch(output(t, "--help"), -1) {
		facts = append(facts, command[1]+command[2])
		for _, match := range settings.FindAllStringSubmatch(output(t, append(strings.Fields(command[1]), "--help")...), -1) {
			for _, name := range slices.DeleteFunc(match[1:], func(name string) bool { return name == "" }) {
				facts = append(facts, command[1]+" "+name)
			}
		}
	}
	requirePinned(t, "commands.txt", facts)
}
