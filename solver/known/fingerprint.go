package known

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// Fingerprint identifies the problem that a valid instance poses. It ignores
// names, unused machines, and the order of jobs and of options.
func Fingerprint(in *shop.Instance) string {
	numbers := numberUsedMachines(in)
	jobs := make([][]byte, len(in.Jobs))
	var options []shop.Option
	for j, job := range in.Jobs {
		encoded := binary.AppendVarint(nil, int64(len(job.Operations)))
		for _, op := range job.Operations {
			options = append(options[:0], op.Options...)
			slices.SortFunc(options, func(a, b shop.Option) int { return cmp.Compare(numbers[a.Machine], numbers[b.Machine]) })
			encoded = binary.AppendVarint(encoded, int64(len(options)))
			for _, option := range options {
				encoded = binary.AppendVarint(encoded, numbers[option.Machine])
				encoded = binary.AppendVarint(encoded, in.Ticks(option.Duration))
			}
		}
		jobs[j] = encoded
	}
	slices.SortFunc(jobs, bytes.Compare)
	sum := sha256.Sum256(bytes.Join(jobs, nil))
	return hex.EncodeToString(sum[:12])
}

func numberUsedMachines(in *shop.Instance) map[string]int64 {
	numbers := make(map[string]int64, len(in.Machines))
	for _, job := range in.Jobs {
		for _, op := range job.Operations {
			for _, option := range op.Options {
				numbers[option.Machine] = 0
			}
		}
	}
	var next int64
	for _, machine := range in.Machines {
		if _, used := numbers[machine.ID]; used {
			numbers[machine.ID] = next
			next++
		}
	}
	return numbers
}
