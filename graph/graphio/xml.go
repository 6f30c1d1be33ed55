package graphio

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// An xmlHandler is told of a document's elements and text, in order.
type xmlHandler interface {
	start(t xml.StartElement) error
	end() error
	characters(data []byte)
}

// scanXML reads a document to its end.
func scanXML(in *text.Scanner, h xmlHandler) error {
	lines := &lineReader{in: in}
	decoder := xml.NewDecoder(lines)
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(name string, input io.Reader) (io.Reader, error) { return input, in.UseCharset(name) }
	depth := 0
	for {
		token, err := decoder.Token()
		if err != nil {
			return xmlError(err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			lines.inTag = false
			depth++
			if depth > text.MaxDepth {
				return text.ErrTooDeep
			}
			err = h.start(t)
		case xml.EndElement:
			depth--
			err = h.end()
		case xml.Comment, xml.Directive:
			lines.inTag = false
		case xml.CharData:
			h.characters(t)
		}
		if err != nil {
			return err
		}
	}
}

func xmlError(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	if errors.Is(err, ErrLimit) {
		return err
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return text.Malformedf("bad XML: %s", syntax.Msg)
	}
	return text.Unsuitablef("%v", err)
}

// checkRoot refuses a document of another kind than a format's.
func checkRoot(t xml.StartElement, wanted string, f Format) error {
	root := t.Name.Local
	switch {
	case strings.EqualFold(root, wanted):
		return nil
	case root == "Error":
		return text.Unsuitablef("this is a web server's reply to a failed download; check the address and fetch it again")
	case root == "graph":
		return text.Unsuitablef("this looks like XGMML; export it from Cytoscape as GraphML")
	case root == "Workbook":
		return text.Unsuitablef("this is a spreadsheet; save the sheet as CSV")
	}
	return text.Unsuitablef("this is XML with the root %s, not %v", text.Quote(root), f)
}

func attribute(t xml.StartElement, name string) string {
	for _, a := range t.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return a.Value
		}
	}
	return ""
}

// A lineReader feeds a decoder from the scanner. As an io.ByteReader it is not
// read ahead of, so the scanner's line number stays the decoder's.
type lineReader struct {
	in   *text.Scanner
	rest []byte
	owed bool // the end of the current line

	previous   byte
	inTag      bool
	attributes int // of that tag, counted by their equals signs
}

// maxAttributes bounds one tag, for each of whose attributes the decoder takes memory.
const maxAttributes = 1 << 16

func (r *lineReader) count(c byte) error {
	if r.previous == '<' {
		r.inTag = c != '!' && c != '?' && c != '/'
		r.attributes = 0
	}
	r.previous = c
	if c == '=' && r.inTag {
		r.attributes++
		if r.attributes > maxAttributes {
			return text.Limitf("an element has more attributes than the limit of %d", maxAttributes)
		}
	}
	return nil
}

func (r *lineReader) ReadByte() (byte, error) {
	for len(r.rest) == 0 {
		if r.owed {
			r.owed = false
			return '\n', nil
		}
		r.rest, r.owed = r.in.Next()
		if !r.owed {
			return 0, io.EOF
		}
	}
	c := r.rest[0]
	r.rest = r.rest[1:]
	return c, r.count(c)
}

func (r *lineReader) Read(b []byte) (n int, err error) {
	for ; n < len(b); n++ {
		if b[n], err = r.ReadByte(); err != nil {
			break
		}
	}
	return n, err
}
