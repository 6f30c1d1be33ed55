package text

import (
	"encoding/json"
	"strings"
	"testing"
)

func FuzzJSONAgreesWithTheStandardLibrary(f *testing.F) {
	f.Add(`"a\n\"\\\/\u00e9\ud83d\ude00\ud83d!"`)
	f.Add("{\"a\": [1, -2.5e3, true, null,\n{}], \"b\": \"]\"}")
	f.Fuzz(func(t *testing.T, document string) {
		in := scan(document)
		if in == nil {
			return
		}
		j := JSON{In: in}
		var want string
		if j.Peek() != '"' || json.Unmarshal([]byte(document), &want) != nil {
			err := j.Skip()
			if json.Valid([]byte(document)) && len(document) < MaxDepth && (err != nil || j.Peek() != 0) {
				t.Errorf("valid JSON gave %v", err)
			}
			return
		}
		got, err := j.Scalar()
		isText := in.Recoded() == "" && !strings.Contains(want, "\x00")
		if isText && (err != nil || string(got) != want) {
			t.Errorf("got %q, %v, want %q", got, err, want)
		}
	})
}
