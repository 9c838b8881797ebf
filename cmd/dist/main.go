// Command dist builds the archives of a release, and their checksums.
package main

import (
	"crypto/sha256"
	"debug/buildinfo"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/alecthomas/kong"
)

type command struct {
	Platforms []string `default:"linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64" help:"Each as OS/ARCH."`
	Out       string   `default:"dist" help:"Folder for the archives."`
}

func main() {
	parsed := kong.Parse(&command{}, kong.Description("Builds the archives of a release. Run it at the top of the checkout."))
	parsed.FatalIfErrorf(parsed.Run())
}

func (c *command) Run() error {
	if err := os.MkdirAll(c.Out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, platform := range c.Platforms {
		name, archive, err := pack(platform)
		if err == nil {
			err = os.WriteFile(filepath.Join(c.Out, name), archive, 0o666)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Printf("%s (%d MB)\n", name, len(archive)>>20)
	}
	return os.WriteFile(filepath.Join(c.Out, "SHA256SUMS"), sums, 0o666)
}

// pack returns a platform's archive, named after the version that its binary reports.
func pack(platform string) (name string, archive []byte, err error) {
	system, architecture, _ := strings.Cut(platform, "/")
	stage, err := os.MkdirTemp("", "dist-")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	binary, extension, write := filepath.Join(stage, "flexshop"), ".tar.gz", writeTar
	if system == "windows" {
		binary, extension, write = binary+".exe", ".zip", writeZip
	}
	build := exec.Command("go", "build", "-trimpath", "-buildvcs=true", "-ldflags=-s -w", "-o", binary, "./cmd/flexshop")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture), os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		return "", nil, err
	}
	if err := addPapers(stage, info); err != nil {
		return "", nil, err
	}
	name = strings.Join([]string{"flexshop", info.Main.Version, system, architecture}, "_")
	archive, err = write(os.DirFS(stage), name, commitTime(info))
	return name + extension, archive, err
}

// addPapers adds the manual and the licences.
func addPapers(stage string, info *buildinfo.BuildInfo) error {
	readme, err := os.ReadFile("README.md")
	licences, failure := thirdPartyLicences(info.Deps)
	if err := errors.Join(err, failure); err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(stage, "README.md"), readme, 0o666),
		os.WriteFile(filepath.Join(stage, "THIRD_PARTY_LICENCES.txt"), licences, 0o666),
		os.CopyFS(filepath.Join(stage, "docs"), os.DirFS("docs")))
}
