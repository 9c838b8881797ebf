package store

import (
	"testing"

	"github.com/flexshop/flexshop/solver/format"
)

func TestAMappingOutlivesItsInstanceAndHasNoStart(t *testing.T) {
	s, ctx := open(t, t.TempDir()), t.Context()
	id := must(s.CreateInstance(ctx, oneCut("Doors", 1), nil))
	choices := format.Choices{Columns: map[string]format.Field{"1:A": "job"}, DateOrder: "dmy", Start: "2027-03-01"}
	check(s.RememberMapping(ctx, "headers", Mapping{format.Choices{Unit: "day"}, id}))
	check(s.RememberMapping(ctx, "headers", Mapping{choices, id}))
	choices.Start = ""
	equal(t, "the latest", must(s.Mapping(ctx, "headers")), Mapping{choices, id})

	check(s.DeleteInstance(ctx, id))
	check(s.PurgeInstance(ctx, id))
	equal(t, "without its instance", must(s.Mapping(ctx, "headers")), Mapping{Choices: choices})

	check(s.ForgetMapping(ctx, "headers"))
	fails(t, "a forgotten one", errorOf(s.Mapping(ctx, "headers")), ErrNotFound)
}
