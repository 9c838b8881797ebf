package shop

// Size counts the parts of an instance.
type Size struct {
	Jobs       int `json:"jobs"`
	Machines   int `json:"machines"`
	Operations int `json:"operations"`
	Options    int `json:"options"`
}

// Size counts the instance's parts.
func (in *Instance) Size() Size {
	size := Size{Jobs: len(in.Jobs), Machines: len(in.Machines)}
	for _, job := range in.Jobs {
		size.Operations += len(job.Operations)
		for _, op := range job.Operations {
			size.Options += len(op.Options)
		}
	}
	return size
}
