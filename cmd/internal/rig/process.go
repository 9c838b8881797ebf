// Package rig runs the real flexshop binary on loopback, for benchmarks and tests.
package rig

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"
)

// Patience is how long anything may take before it counts as stuck.
const Patience = 2 * time.Minute

// Program is the binary, perhaps after a command that runs it.
type Program []string

// Build compiles flexshop into a folder.
func Build(folder string, buildFlags ...string) (Program, error) {
	path := filepath.Join(folder, "flexshop.exe") // Windows needs the extension, and others do not mind
	args := slices.Concat([]string{"build", "-o", path}, buildFlags, []string{"github.com/flexshop/flexshop/cmd/flexshop"})
	if output, err := exec.Command("go", args...).CombinedOutput(); err != nil {
		return nil, fmt.Errorf("build flexshop: %w\n%s", err, output)
	}
	return Program{path}, nil
}

// Process is a program that was started.
type Process struct {
	command *exec.Cmd
	exited  chan struct{}
	output  transcript
}

// transcript collects both output streams.
type transcript struct {
	mu   sync.Mutex
	text strings.Builder
}

func (t *transcript) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.text.Write(p)
}

// Start starts the program, with none of the caller's FLEXSHOP_ variables.
func (p Program) Start(args ...string) (*Process, error) {
	process := &Process{command: exec.Command(p[0], slices.Concat(p[1:], args)...), exited: make(chan struct{})}
	process.command.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "FLEXSHOP_") })
	process.command.Stdout, process.command.Stderr = &process.output, &process.output
	if err := process.command.Start(); err != nil {
		return nil, err
	}
	go func() {
		defer close(process.exited)
		_ = process.command.Wait() // Wait returns the status
	}()
	return process, nil
}

// ID is the process's.
func (p *Process) ID() int { return p.command.Process.Pid }

// Output is all that the process has written so far.
func (p *Process) Output() string {
	p.output.mu.Lock()
	defer p.output.mu.Unlock()
	return p.output.text.String()
}

// Await waits for output that matches a pattern, and returns the match's last group.
func (p *Process) Await(pattern string) (string, error) {
	wanted, deadline := regexp.MustCompile(pattern), time.After(Patience)
	for over := false; ; {
		if match := wanted.FindStringSubmatch(p.Output()); match != nil {
			return match[len(match)-1], nil
		} else if over {
			return "", fmt.Errorf("flexshop did not print %q, but:\n%s", pattern, p.Output())
		}
		select {
		case <-p.exited:
			over = true
		case <-deadline:
			over = true
		case <-time.After(5 * time.Millisecond):
		}
	}
}

// Wait returns the exit status. It kills a process that is stuck, whose status is then -1.
func (p *Process) Wait() int {
	select {
	case <-p.exited:
	case <-time.After(Patience):
		p.Kill()
	}
	return p.command.ProcessState.ExitCode()
}

// Kill is kill -9.
func (p *Process) Kill() {
	_ = p.command.Process.Kill() // it may have ended already
	<-p.exited
}

// Terminate sends SIGTERM, and fails unless the process then exits with 0.
func (p *Process) Terminate() error {
	err := p.command.Process.Signal(syscall.SIGTERM)
	if status := p.Wait(); status != 0 {
		return errors.Join(err, fmt.Errorf("flexshop exited with %d:\n%s", status, p.Output()))
	}
	return nil
}
