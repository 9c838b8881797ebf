package samples

import (
	"fmt"
	"strings"
	"testing"
)

func TestEachSampleIsValidFlexibleAndAsLargeAsItSays(t *testing.T) {
	for _, sample := range All() {
		in, err := sample.Instance()
		if err != nil {
			t.Fatalf("%s: %v", sample.Name, err)
		}
		size := in.Size()
		if in.Name != sample.Name || size.Options <= size.Operations || !strings.HasPrefix(sample.Summary, fmt.Sprint(size.Jobs, " ")) {
			t.Errorf("%s, %s: got %q with %+v", sample.Name, sample.Summary, in.Name, size)
		}
	}
}
