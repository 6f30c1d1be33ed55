package graphio

import (
	"bytes"
	"cmp"
	"html"
	"regexp"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A gmlReader reads GML: a list of keys, each with a number, a string or a
// bracketed list as its value.
type gmlReader struct {
	in    *text.Scanner
	out   *builder
	nodes *roster
	rest  []byte // of the current line
	depth int

	firstBare int // the line of the first quote that was taken as part of its string
}

type gmlKind int

const (
	gmlEnd gmlKind = iota
	gmlOpen
	gmlClose
	gmlString
	gmlWord
)

type gmlToken struct {
	kind gmlKind
	text string
}

func readGML(in *text.Scanner, out *builder) error {
	r := &gmlReader{in: in, out: out, nodes: newRoster(in, out)}
	if err := r.findGraph(); err != nil {
		return err
	}
	if err := r.list(r.item); err != nil {
		return err
	}
	if r.firstBare > 0 {
		out.notes.Addf("took quotes as part of the string around them, first on line %d; %s", r.firstBare, quoteAdvice)
	}
	if t, _ := r.token(); t.kind != gmlEnd {
		out.notes.Addf("skipped what follows the first graph, from line %d", in.Line())
	}
	return r.nodes.finish()
}

// findGraph skips what stands above the graph: a creator, a version or a title.
func (r *gmlReader) findGraph() error {
	var previous gmlToken
	for {
		t, err := r.token()
		switch {
		case err != nil:
			return err
		case t.kind == gmlEnd:
			return text.Malformedf(`found no "graph [" list`)
		case t.kind == gmlOpen && strings.EqualFold(previous.text, "graph"):
			return nil
		}
		previous = t
	}
}

// item reads one key of the graph's list.
func (r *gmlReader) item(key string, value gmlToken) error {
	switch {
	case value.kind != gmlOpen:
		return nil
	case strings.EqualFold(key, "node"):
		return r.node()
	case strings.EqualFold(key, "edge"):
		return r.edge()
	}
	return r.skip(key, value)
}

// A gmlField keeps the value of one key of a list. Keys are case-sensitive, so "ID" is an
// attribute beside "id"; it counts only in a list without that.
type gmlField struct {
	key   string
	value gmlToken
	exact bool
}

// offer reports whether the key is the field's own.
func (f *gmlField) offer(key string, value gmlToken) bool {
	if key == f.key || !f.exact && strings.EqualFold(key, f.key) {
		f.value, f.exact = value, key == f.key
		return true
	}
	return false
}

func (r *gmlReader) node() error {
	id := gmlField{key: "id"}
	label := gmlField{key: "label"}
	name := gmlField{key: "name"}
	err := r.list(func(key string, value gmlToken) error {
		id.offer(key, value)
		label.offer(key, value)
		name.offer(key, value)
		return r.skip(key, value)
	})
	if err != nil {
		return err
	}
	shown := cmp.Or(label.value.text, name.value.text)
	if id.value.kind == gmlEnd { // which the specification allows of a node without edges
		return r.nodes.anonymous(shown)
	}
	_, err = r.nodes.node(id.value.id(), shown)
	return err
}

func (r *gmlReader) edge() error {
	source := gmlField{key: "source"}
	target := gmlField{key: "target"}
	err := r.list(func(key string, value gmlToken) error {
		isEnd := source.offer(key, value) || target.offer(key, value)
		if !isEnd && value.kind != gmlOpen {
			r.nodes.weights.offer(key, []byte(value.text), fromEdge)
		}
		return r.skip(key, value)
	})
	if err != nil {
		return err
	}
	return r.nodes.edge(source.value.id(), target.value.id())
}

// id returns the token as an id, with every spelling of a number made the same.
func (t gmlToken) id() string {
	if x, ok := text.ParseIndex([]byte(t.text)); ok && t.kind == gmlWord {
		return formatUint(x)
	}
	return t.text
}

// list reads up to the bracket that closes a list, calling each with every key and
// the start of its value.
func (r *gmlReader) list(each func(key string, value gmlToken) error) error {
	r.depth++
	if r.depth > text.MaxDepth {
		return text.ErrTooDeep
	}
	for {
		key, err := r.token()
		if err != nil || key.kind == gmlClose {
			r.depth--
			return err
		}
		value, err := r.token()
		switch {
		case err != nil:
			return err
		case key.kind == gmlEnd || value.kind == gmlEnd:
			return text.Malformedf("the file ends inside a list")
		case key.kind != gmlWord || value.kind == gmlClose:
			return text.Malformedf("expected a key and its value at %s; %s", text.Quote(key.text), quoteAdvice)
		}
		if err := each(key.text, value); err != nil {
			return err
		}
	}
}

// skip reads the rest of a value that is not wanted.
func (r *gmlReader) skip(_ string, value gmlToken) error {
	if value.kind != gmlOpen {
		return nil
	}
	return r.list(r.skip)
}

func (r *gmlReader) token() (gmlToken, error) {
	if err := r.in.Step(1); err != nil {
		return gmlToken{}, err
	}
	r.rest = bytes.TrimSpace(r.rest)
	for len(r.rest) == 0 || r.rest[0] == '#' {
		line, ok := r.in.Next()
		r.rest = bytes.TrimSpace(line)
		if !ok {
			return gmlToken{kind: gmlEnd}, nil
		}
	}
	switch r.rest[0] {
	case '[':
		r.rest = r.rest[1:]
		return gmlToken{kind: gmlOpen}, nil
	case ']':
		r.rest = r.rest[1:]
		return gmlToken{kind: gmlClose}, nil
	case '"':
		return r.quoted()
	}
	end := 1
	for end < len(r.rest) && !endsGMLWord(r.rest[end:]) {
		end++
	}
	t := gmlToken{kind: gmlWord, text: string(r.rest[:end])}
	r.rest = r.rest[end:]
	return t, nil
}

func endsGMLWord(rest []byte) bool {
	return text.BlankAt(rest) > 0 || strings.IndexByte(`[]"`, rest[0]) >= 0
}

// lookAhead is how far past a quote its meaning is sought.
const lookAhead = 100

// quoteSteps is how many tokens that takes as long as.
const quoteSteps = 8

// afterString is what can follow a string on its line: a bracket, or a key and a value.
var afterString = regexp.MustCompile(`^\s*\]|^\s+\w+\s+["\[]|^\s+\w+\s+[-+.\d]+\s+(\]|\w+\s+["\[\d])`)

// isEscapedQuote recognises the \" that some programs write. GML has no such escape, so
// a string may also end in a backslash.
func isEscapedQuote(before, after []byte) bool {
	if !bytes.HasSuffix(before, []byte(`\`)) || bytes.IndexByte(after, '"') < 0 {
		return false
	}
	return !afterString.Match(after[:min(len(after), lookAhead)])
}

const quoteAdvice = "a quote within a string is written &quot;"

// isBareQuote recognises a quote that a program has left in a string as it was: the next
// quote on the line could not open a string, as it does not follow a key. Such quotes
// mostly come in pairs, so the second of a pair needs a clearer sign to end the string.
func isBareQuote(after []byte, isSecond bool) bool {
	between, _, hasNext := bytes.Cut(after, []byte(`"`))
	if !hasNext {
		return false
	}
	followsKey := len(bytes.TrimSpace(between)) > 0 && text.BlankAt(between[len(between)-1:]) > 0
	if followsKey && !isSecond {
		return false
	}
	return !surelyAfterString.Match(between[:min(len(between), lookAhead)])
}

// surelyAfterString is a bracket, a comment, or a key with a list or a number.
var surelyAfterString = regexp.MustCompile(`^\s*\]|^\s+#\s|^\s+\w+\s*\[\s*\w+\s|^\s+\w+\s+[-+.\d]+\s*(\]|\s\w+)`)

// quoted reads a string, which may run over several lines.
func (r *gmlReader) quoted() (gmlToken, error) {
	var inside strings.Builder
	start := r.in.Line()
	bareQuotes := 0
	for line, ok := r.rest[1:], true; ok; line, ok = r.in.Next() {
		for {
			part, rest, found := bytes.Cut(line, []byte(`"`))
			if !found {
				break
			}
			if err := r.in.Step(quoteSteps); err != nil {
				return gmlToken{}, err
			}
			switch {
			case isEscapedQuote(part, rest):
				part = part[:len(part)-1]
			case isBareQuote(rest, bareQuotes%2 == 1):
				bareQuotes++
				r.firstBare = cmp.Or(r.firstBare, r.in.Line())
			default:
				inside.Write(part)
				r.rest = rest
				return gmlToken{kind: gmlString, text: html.UnescapeString(inside.String())}, nil
			}
			inside.Write(part)
			inside.WriteByte('"')
			line = rest
		}
		inside.Write(line)
		inside.WriteByte('\n')
	}
	return gmlToken{}, atLine(start, text.Malformedf("a string is never closed; %s", quoteAdvice))
}
