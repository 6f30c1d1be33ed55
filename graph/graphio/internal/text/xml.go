package text

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strconv"
	"unicode/utf8"
)

// An XMLHandler is told of a document's elements and text, in order. What it is given is
// valid only during the call, and text may come in several pieces.
type XMLHandler interface {
	Start(tag Tag) error
	End() error
	Characters(data []byte)
}

// ScanXML reads a document to its end. Unlike an xml.Decoder it allocates nothing for an
// element or an attribute, which would cost fifty times the length of a row of short ones.
//
// It knows HTML's entities as well as XML's, and none that the document declares.
func ScanXML(in *Scanner, h XMLHandler) error {
	x := &xmlScanner{in: in, handler: h}
	for {
		found, err := x.until("<", x.characters)
		switch {
		case err != nil:
			return err
		case !found && len(x.starts) > 0:
			return badXML("the file ends inside the element %s", Quote(x.innermost()))
		case !found:
			return nil
		}
		if err := x.markup(); err != nil {
			return err
		}
		if err := in.Step(1); err != nil {
			return err
		}
	}
}

type xmlScanner struct {
	in      *Scanner
	handler XMLHandler
	rest    []byte // of the current line

	names  []byte // of the open elements, end to end
	starts []int  // where each starts in names

	joined  []byte // holds a tag of several lines
	decoded []byte // holds text that had entities
}

func badXML(format string, args ...any) error { return Malformedf("bad XML: "+format, args...) }

var lineEnd = []byte("\n")

// until passes on the text up to a mark, consumes that, and reports whether there was one.
func (x *xmlScanner) until(mark string, each func(piece []byte) error) (found bool, err error) {
	for {
		var piece []byte
		piece, x.rest, found = bytes.Cut(x.rest, []byte(mark))
		if err := each(piece); err != nil || found {
			return found, err
		}
		var more bool
		if x.rest, more = x.in.Next(); !more {
			return false, nil
		}
		if err := each(lineEnd); err != nil {
			return false, err
		}
	}
}

func (x *xmlScanner) characters(piece []byte) (err error) {
	if bytes.IndexByte(piece, '&') >= 0 {
		x.decoded, err = appendUnescaped(x.decoded[:0], piece)
		piece = x.decoded
	}
	if err == nil {
		err = x.verbatim(piece)
	}
	return err
}

func (x *xmlScanner) verbatim(piece []byte) error {
	if len(piece) > 0 {
		x.handler.Characters(piece)
	}
	return nil
}

func ignore([]byte) error { return nil }

// skipPrefix consumes a prefix, if it is next.
func (x *xmlScanner) skipPrefix(prefix string) (ok bool) {
	x.rest, ok = bytes.CutPrefix(x.rest, []byte(prefix))
	return ok
}

// markup reads what follows a "<".
func (x *xmlScanner) markup() error {
	switch {
	case x.skipPrefix("!--"):
		return x.section("-->", ignore)
	case x.skipPrefix("![CDATA["):
		return x.section("]]>", x.verbatim)
	case bytes.HasPrefix(x.rest, []byte("?xml ")):
		return x.declaration()
	case x.skipPrefix("?"):
		return x.section("?>", ignore)
	}
	inside, err := x.insideTag()
	switch {
	case err != nil:
		return err
	case bytes.HasPrefix(inside, []byte("!")): // a document type, or a declaration within one
		return nil
	case bytes.HasPrefix(inside, []byte("/")):
		return x.end(bytes.TrimSpace(inside[1:]))
	}
	return x.start(inside)
}

func (x *xmlScanner) section(closing string, each func([]byte) error) error {
	closed, err := x.until(closing, each)
	if err == nil && !closed {
		return badXML("the file ends before %q", closing)
	}
	return err
}

func (x *xmlScanner) declaration() error {
	inside, err := x.insideTag()
	if err != nil {
		return err
	}
	charset := Tag{attributes: inside[len("?xml"):]}.Attribute("encoding")
	if charset == "" {
		return nil
	}
	return x.in.useCharset(charset)
}

// insideTag returns the text up to the ">" that is not in quotes. A document type's
// declarations are tags of their own, so their "[" ends it too.
func (x *xmlScanner) insideTag() ([]byte, error) {
	isDoctype := bytes.HasPrefix(x.rest, []byte("!"))
	x.joined = x.joined[:0]
	var quote byte
	for more := true; more; x.rest, more = x.in.Next() {
		for i, c := range x.rest {
			switch {
			case c == quote:
				quote = 0
			case quote != 0:
			case c == '"', c == '\'':
				quote = c
			case c == '>', c == '[' && isDoctype:
				inside := x.rest[:i]
				x.rest = x.rest[i+1:]
				if len(x.joined) == 0 {
					return inside, nil
				}
				x.joined = append(x.joined, inside...)
				return x.joined, nil
			}
		}
		x.joined = append(append(x.joined, x.rest...), '\n')
	}
	return nil, badXML("the file ends inside a tag")
}

func (x *xmlScanner) start(inside []byte) error {
	inside, isEmpty := bytes.CutSuffix(inside, []byte("/"))
	name, attributes := cutName(inside)
	if len(name) == 0 {
		return badXML(`expected an element's name at %s; write a "<" in text as &lt;`, Quote(inside))
	}
	if err := x.checkAttributes(attributes); err != nil {
		return err
	}
	if len(x.starts) == MaxDepth {
		return ErrTooDeep
	}
	x.starts = append(x.starts, len(x.names))
	x.names = append(x.names, name...)
	if err := x.handler.Start(Tag{Name: localName(name), attributes: attributes}); err != nil || !isEmpty {
		return err
	}
	return x.end(name)
}

func (x *xmlScanner) innermost() []byte { return x.names[x.starts[len(x.starts)-1]:] }

func (x *xmlScanner) end(name []byte) error {
	switch {
	case len(x.starts) == 0:
		return badXML("the element %s ends without a start", Quote(name))
	case !bytes.Equal(name, x.innermost()):
		return badXML("the element %s is closed by %s", Quote(x.innermost()), Quote(name))
	}
	x.names = x.names[:len(x.names)-len(name)]
	x.starts = x.starts[:len(x.starts)-1]
	return x.handler.End()
}

func (x *xmlScanner) checkAttributes(rest []byte) (err error) {
	for len(bytes.TrimSpace(rest)) > 0 {
		name, value, after := cutAttribute(rest)
		if name == nil {
			return badXML(`expected an attribute such as id="a" at %s`, Quote(bytes.TrimSpace(rest)))
		}
		if bytes.IndexByte(value, '&') >= 0 {
			if x.decoded, err = appendUnescaped(x.decoded[:0], value); err != nil {
				return err
			}
		}
		rest = after
	}
	return nil
}

// A Tag is the start of an element.
type Tag struct {
	Name       []byte // without its namespace
	attributes []byte
}

// Attribute returns the value of the attribute with that name in any letter case, or "".
func (t Tag) Attribute(wanted string) string {
	for name, value, rest := cutAttribute(t.attributes); name != nil; name, value, rest = cutAttribute(rest) {
		if !Is(localName(name), wanted) {
			continue
		}
		if bytes.IndexByte(value, '&') >= 0 {
			value, _ = appendUnescaped(nil, value) // the scanner has checked it
		}
		return string(value)
	}
	return ""
}

func localName(name []byte) []byte { return name[bytes.IndexByte(name, ':')+1:] }

func cutName(b []byte) (name, rest []byte) {
	end := 0
	for end < len(b) && isNameByte(b[end]) {
		end++
	}
	return b[:end], b[end:]
}

func isNameByte(c byte) bool {
	return isAlphanumeric(c) || c >= utf8.RuneSelf || c == '_' || c == ':' || c == '.' || c == '-'
}

// cutAttribute cuts name="value" off b. The name is nil if b does not start so.
func cutAttribute(b []byte) (name, value, rest []byte) {
	name, rest = cutName(bytes.TrimSpace(b))
	rest, hasEquals := bytes.CutPrefix(bytes.TrimSpace(rest), []byte("="))
	rest = bytes.TrimSpace(rest)
	if len(name) == 0 || !hasEquals || len(rest) == 0 || rest[0] != '"' && rest[0] != '\'' {
		return nil, nil, nil
	}
	value, rest, closed := bytes.Cut(rest[1:], rest[:1])
	if !closed {
		return nil, nil, nil
	}
	return name, value, rest
}

// appendUnescaped appends text to dst with its entities replaced.
func appendUnescaped(dst, text []byte) ([]byte, error) {
	dst = slices.Grow(dst, len(text))
	for {
		plain, rest, found := bytes.Cut(text, []byte("&"))
		dst = append(dst, plain...)
		if !found {
			return dst, nil
		}
		var entity []byte
		entity, text, found = bytes.Cut(rest, []byte(";"))
		character := characterOf(entity)
		if !found || character == 0 {
			return nil, badXML(`unknown entity at %s; write a "&" in text as &amp;`, Quote(rest))
		}
		dst = utf8.AppendRune(dst, character)
	}
}

var xmlEntities = map[string]rune{"lt": '<', "gt": '>', "amp": '&', "quot": '"', "apos": '\''}

// characterOf returns what an entity such as "amp", "#38" or "#x26" stands for, or 0.
func characterOf(entity []byte) rune {
	if digits, isNumber := bytes.CutPrefix(entity, []byte("#")); isNumber {
		base := 10
		if hex, ok := bytes.CutPrefix(digits, []byte("x")); ok {
			digits, base = hex, 16
		}
		code, err := strconv.ParseUint(string(digits), base, 32)
		if err != nil || code > utf8.MaxRune {
			return 0
		}
		return rune(code)
	}
	if html, ok := xml.HTMLEntity[string(entity)]; ok {
		character, _ := utf8.DecodeRuneInString(html)
		return character
	}
	return xmlEntities[string(entity)]
}
