package study

import (
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/internal/glre"
	"github.com/flexshop/flexshop/solver/shop"
)

// parameter is the index of a field of solver.Genetic. Going by reflection, a
// new field can be typed, labelled and swept with no change here.
type parameter int

// parameterNames are the fields' names in JSON.
var parameterNames = func() (names []string) {
	for field := range reflect.TypeFor[solver.Genetic]().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		names = append(names, name)
	}
	return names
}()

var shortNames = map[string]string{"crossover": "crossover_rate", "mutation": "mutation_rate", "reinit": "reinit_share"}

func findParameter(name string) (parameter, error) {
	name = strings.ReplaceAll(strings.TrimSpace(name), "-", "_")
	i := slices.Index(parameterNames, cmp.Or(shortNames[name], name))
	if i < 0 {
		return 0, shop.Refuse(fmt.Sprintf("there is no parameter %.40q: choose from %s", name, strings.Join(parameterNames, ", ")))
	}
	return parameter(i), nil
}

func (p parameter) in(g *solver.Genetic) reflect.Value {
	return reflect.ValueOf(g).Elem().Field(int(p))
}

// get is empty if the parameter is left to the algorithm.
func (p parameter) get(g solver.Genetic) string {
	if p.in(&g).IsZero() {
		return ""
	}
	return fmt.Sprint(reflect.Indirect(p.in(&g)))
}

func (p parameter) set(g *solver.Genetic, text string) error {
	field := p.in(g)
	field.SetZero() // so that a pointer is replaced, and not written through
	literal := text
	if strings.HasPrefix(text, ".") {
		literal = "0" + text
	}
	// A zero count would silently stand for the default.
	if err := json.Unmarshal([]byte(literal), field.Addr().Interface()); err == nil && (!field.IsZero() || text == "false") {
		return nil
	}
	wanted := map[reflect.Kind]string{reflect.Int: "a whole number above 0", reflect.Bool: "true or false", reflect.Pointer: "a number such as 0.2"}
	return shop.Refuse(fmt.Sprintf("%s must be %s, not %.40q", parameterNames[p], wanted[field.Kind()], text))
}

func settings(g solver.Genetic) (pairs []string) {
	for p, name := range parameterNames {
		if value := parameter(p).get(g); value != "" {
			pairs = append(pairs, name+"="+value)
		}
	}
	return pairs
}

// Label names a variant as ParseVariants reads it, as in glre:population=50:mutation_rate=0.2.
func (v Variant) Label() string {
	return strings.Join(append([]string{v.algorithm()}, settings(v.Genetic)...), ":")
}

func (v Variant) algorithm() string { return cmp.Or(v.Algorithm, solver.DefaultAlgorithm) }

func (v Variant) kind() solver.Kind {
	for _, algorithm := range solver.Algorithms() {
		if algorithm.Name == v.algorithm() {
			return algorithm.Kind
		}
	}
	return ""
}

// inForce fills in the parameters that are left to the algorithm, but for the
// population, which depends on the instance.
func (v Variant) inForce() solver.Genetic {
	if v.kind() != solver.KindGenetic {
		return solver.Genetic{}
	}
	preset := glre.Preset(v.Algorithm)
	all := solver.Genetic{
		TournamentSize: preset.TournamentSize, CrossoverRate: &preset.CrossoverRate, MutationRate: &preset.MutationRate,
		GlobalRate: &preset.GlobalRate, LocalRate: &preset.LocalRate,
		ReinitShare: &preset.ReinitShare, ReinitStall: preset.ReinitStall, ReinitAfter: &preset.ReinitAfter,
	}
	if preset.VSPRate+preset.CRORate > 0 {
		all.VSPRate = &preset.VSPRate
	}
	for p := range parameter(len(parameterNames)) {
		if given := p.in(&v.Genetic); !given.IsZero() {
			p.in(&all).Set(given)
		}
	}
	return all
}

// ParseVariants reads labels between commas or spaces. Its error is a
// *shop.FaultError. Design.Validate judges the algorithms and the values.
func ParseVariants(text string) ([]Variant, error) {
	var variants []Variant
	for _, label := range splitList(text) {
		variant, err := parseVariant(label)
		if err != nil {
			return nil, shop.Refuse(fmt.Sprintf("%.80s: %v", label, err))
		}
		variants = append(variants, variant)
	}
	return variants, nil
}

func parseVariant(label string) (Variant, error) {
	parts := strings.Split(label, ":")
	if parts[0] == "" || strings.Contains(parts[0], "=") {
		return Variant{}, shop.Refuse("put each parameter behind its algorithm and a colon, as in glre:population=50:mutation_rate=0.2")
	}
	variant := Variant{Algorithm: parts[0]}
	for _, setting := range parts[1:] {
		name, value, _ := strings.Cut(setting, "=")
		p, err := findParameter(name)
		if err != nil {
			return Variant{}, err
		}
		if p.get(variant.Genetic) != "" {
			return Variant{}, shop.Refuse(parameterNames[p] + " is given twice: remove one")
		}
		if err := p.set(&variant.Genetic, value); err != nil {
			return Variant{}, err
		}
	}
	return variant, nil
}

func splitList(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}
