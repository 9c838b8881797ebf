package studies

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
)

// DefaultLargeFrom takes in the paper's three slowest instances, mk08 to mk10.
const DefaultLargeFrom = 200

// Settings are a study but for its instances, as a form, a program or a command asks for it.
type Settings struct {
	Name             string   `json:"name,omitempty" doc:"The default says what is compared."`
	Paper            bool     `json:"paper,omitempty" doc:"Take the instances, algorithms and runs that are not given from the paper's experiment."`
	Algorithms       []string `json:"algorithms,omitempty" doc:"Each with any parameters, as in glre:population=50:mutation=0.2."`
	Sweep            []string `json:"sweep,omitempty" doc:"Parameters with the values to try in every combination, as in mutation=0.05,0.1."`
	Runs             *int     `json:"runs,omitempty" doc:"For each instance and algorithm."`
	LargeRuns        *int     `json:"large_runs,omitempty" doc:"Takes the place of runs on the large instances."`
	LargeFrom        *int     `json:"large_from,omitempty" doc:"The operations from which an instance is large. The default is 200."`
	Seed             *int64   `json:"seed,omitempty" doc:"Of the first run; the others count up. The default is 1."`
	TimeLimitSeconds *float64 `json:"time_limit_seconds,omitempty" doc:"Of one run, up to a week."`
	Generations      *int     `json:"generations,omitempty" doc:"Of one run. They make the study repeatable."`
}

// Validate finds what is wrong on any instances, before those are read.
func (s *Settings) Validate() error {
	_, err := s.Design(make([]study.Instance, 1))
	return err
}

// Design returns a valid design, or a *shop.FaultError.
func (s *Settings) Design(instances []study.Instance) (*study.Design, error) {
	design := study.Design{Seed: 1}
	if s.Paper {
		design, _ = study.PaperDesign(nil)
	}
	budget, err := (&runner.Request{TimeLimitSeconds: s.TimeLimitSeconds, Generations: s.Generations}).Options()
	if err != nil {
		return nil, err
	}
	design.TimeLimit, design.Generations = budget.TimeLimit, budget.Generations
	design.Runs, design.Seed = *cmp.Or(s.Runs, &design.Runs), *cmp.Or(s.Seed, &design.Seed)
	if design.Variants, err = s.variants(design.Variants); err != nil {
		return nil, err
	}
	if design.Instances, err = s.withRuns(instances); err != nil {
		return nil, err
	}
	if !s.asInThePaper() {
		design.Name = describe(&design)
	}
	design.Name = cmp.Or(strings.TrimSpace(strings.ToValidUTF8(s.Name, "")), design.Name)
	return &design, design.Validate()
}

func (s *Settings) asInThePaper() bool {
	return s.Paper && len(s.Algorithms)+len(s.Sweep) == 0 && s.TimeLimitSeconds == nil && s.Generations == nil
}

func (s *Settings) variants(otherwise []study.Variant) ([]study.Variant, error) {
	variants, err := study.ParseVariants(strings.Join(s.Algorithms, ","))
	if err != nil {
		return nil, err
	}
	if len(s.Algorithms) == 0 {
		variants = otherwise
	}
	return study.Sweep(variants, s.Sweep...)
}

func (s *Settings) withRuns(instances []study.Instance) ([]study.Instance, error) {
	from := *cmp.Or(s.LargeFrom, new(DefaultLargeFrom))
	switch {
	case s.LargeRuns == nil && s.LargeFrom == nil:
		return instances, nil
	case s.LargeRuns == nil:
		return nil, fault("/large_runs", "give the number of runs on large instances too, or leave out from where one is large")
	case *s.LargeRuns < 1 || *s.LargeRuns > study.MaxRuns:
		return nil, fault("/large_runs", fmt.Sprintf("the number of runs on large instances must be from 1 to %d", study.MaxRuns))
	case from < 1:
		return nil, fault("/large_from", "the operations from which an instance is large must be at least 1")
	}
	instances = slices.Clone(instances)
	for i, in := range instances {
		if in.Size.Operations >= from {
			instances[i].Runs = *s.LargeRuns
		}
	}
	return instances, nil
}

func describe(design *study.Design) string {
	var algorithms []string
	for _, variant := range design.Variants {
		if !slices.Contains(algorithms, variant.Algorithm) {
			algorithms = append(algorithms, variant.Algorithm)
		}
	}
	who, where := strings.Join(algorithms, ", "), fmt.Sprintf("%d instances", len(design.Instances))
	if len(algorithms) > 3 {
		who = fmt.Sprintf("%d algorithms", len(algorithms))
	}
	if len(design.Instances) == 1 {
		where = design.Instances[0].Name
	}
	return fmt.Sprintf("%.80s on %.80s", who, where)
}

func fault(pointer, message string) error {
	return &shop.FaultError{Faults: []shop.Fault{{Pointer: pointer, Message: message}}}
}
