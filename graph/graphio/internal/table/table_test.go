package table

import (
	"fmt"
	"testing"
)

func TestSniff(t *testing.T) {
	for head, want := range map[string]string{
		"1 2\n2 3\n":                       `' ' 0 1 from line 1`,
		"Title\nWeight;To;From\n1;a;b\n":   `';' 2 1 from line 3`,
		",from,to\n0,1,2\n":                `',' 1 2 from line 2`,
		"a -> b\nb -> c\n":                 `' ' 0 2 from line 1`,
		"# a comment\n4 2\n1 2 1\n2 3 1\n": `' ' 0 1 from line 3`,
	} {
		l := Sniff([]byte(head))
		if got := fmt.Sprintf("%q %d %d from line %d", l.Separator, l.Source, l.Target, l.Start); got != want {
			t.Errorf("%q: got %s, want %s", head, got, want)
		}
	}
}
