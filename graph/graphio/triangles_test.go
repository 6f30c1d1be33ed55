package graphio_test

import (
	"strings"
	"testing"

	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/noted"
)

func TestBothTrianglesGetANote(t *testing.T) {
	const boeing = "title\n3 1 1 1\nRSA 3 3 2 0\n(4I2) (2I2) (2F4.1)\n 1 2 2 3\n 3 1\n 5.0 5.0\n"
	for text, want := range map[string]bool{
		market + "coordinate real symmetric\n3 3 3\n1 2 1\n1 3 5\n3 1 5\n": true,
		market + "coordinate real skew-symmetric\n3 3 2\n3 1 5\n1 3 -5\n":  true,
		boeing: true,
		market + "coordinate real symmetric\n3 3 3\n1 2 1\n3 1 5\n3 3 1\n": false, // each pair is listed once
		market + "coordinate real symmetric\n3 3 2\n3 1 5\n3 1 5\n":        false, // a repeat is meant to be summed
		market + "coordinate real general\n3 3 2\n3 1 5\n1 3 5\n":          false,
		market + "coordinate pattern symmetric\n3 3 2\n3 1\n1 3\n":         false,
	} {
		in := &noted.Reader{Reader: strings.NewReader(text)}
		_, err := graphio.ReadMatrix(in, graphio.Options{})
		got := strings.Contains(strings.Join(in.Notes, ""), "both (3, 1) and (1, 3)")
		if err != nil || got != want || !want && in.Notes != nil {
			t.Errorf("%s has the notes %q: %v", text, in.Notes, err)
		}
	}
}
