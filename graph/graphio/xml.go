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
	decoder := xml.NewDecoder(&lineReader{in: in})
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
			depth++
			if depth > maxDepth {
				return errTooDeep
			}
			err = h.start(t)
		case xml.EndElement:
			depth--
			err = h.end()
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
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return text.Malformedf("bad XML: %s", syntax.Msg)
	}
	return text.Unsuitablef("%v", err)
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
	return c, nil
}

func (r *lineReader) Read(b []byte) (n int, err error) {
	for ; n < len(b); n++ {
		if b[n], err = r.ReadByte(); err != nil {
			break
		}
	}
	return n, err
}
