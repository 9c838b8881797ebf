package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)^(.*licen[cs]e|copying|notice|patents)[\w-]*(\.md|\.txt|\.bsd|\.mit)?$`)

// thirdPartyLicences joins those of Go, htmx and the modules in a binary. A module without one is an error.
func thirdPartyLicences(modules []*debug.Module) ([]byte, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, err
	}
	args := []string{"list", "-m", "-f", "{{.Path}} {{.Version}}\t{{.Dir}}"}
	for _, module := range modules {
		args = append(args, module.Path)
	}
	listed, err := exec.Command("go", args...).Output()
	if err != nil {
		return nil, fmt.Errorf("list the modules: %w", err)
	}
	text := []byte("Flexshop contains this work of others.\n")
	for line := range strings.Lines("Go\t" + string(root) + "htmx\tstatic/htmx\n" + string(listed)) {
		work, folder, _ := strings.Cut(strings.TrimSpace(line), "\t")
		licences, err := licencesIn(work, folder)
		if err != nil {
			return nil, err
		}
		text = append(text, licences...)
	}
	return text, nil
}

func licencesIn(work, folder string) (text []byte, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if entry.IsDir() || !licenceName.MatchString(entry.Name()) {
			continue
		}
		content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, "\n%s\n%s: %s\n\n%s", strings.Repeat("=", 78), work, entry.Name(), content)
	}
	if text == nil {
		return nil, fmt.Errorf("%s has no licence file in %s", work, folder)
	}
	return text, nil
}
