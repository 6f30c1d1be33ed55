package text

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"
)

// A transcript writes down a document's elements, their ids and their text.
type transcript struct{ strings.Builder }

func (t *transcript) Start(tag Tag) error {
	t.WriteString("(" + string(tag.Name) + "#" + tag.Attribute("id") + " ")
	return nil
}

func (t *transcript) End() error {
	t.WriteString(")")
	return nil
}

func (t *transcript) Characters(data []byte) { t.Write(data) }

func transcribeByStandardLibrary(document string) (string, error) {
	decoder := xml.NewDecoder(strings.NewReader(document))
	decoder.Entity = xml.HTMLEntity
	var b strings.Builder
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return b.String(), nil
		}
		switch t := token.(type) {
		case nil:
			return "", err
		case xml.StartElement:
			b.WriteString("(" + t.Name.Local + "#" + idAmong(t.Attr) + " ")
		case xml.EndElement:
			b.WriteString(")")
		case xml.CharData:
			b.Write(t)
		}
	}
}

func idAmong(attributes []xml.Attr) string {
	for _, a := range attributes {
		if strings.EqualFold(a.Name.Local, "id") {
			return a.Value
		}
	}
	return ""
}

func FuzzXMLAgreesWithTheStandardLibrary(f *testing.F) {
	f.Add("<?xml version='1.0' encoding='UTF-8'?>\n<?pi don't?><y:a xmlns:y='u'>x<b ID = '&lt;&#65;&#x42;>'/></y:a >")
	f.Add("<a\n k=\"'\"\n id='two\nlines'><!-- <b>\n --><![CDATA[<&\n]]>&eacute;&amp;\n</a>")
	f.Fuzz(func(t *testing.T, document string) {
		want, err := transcribeByStandardLibrary(document)
		// The scanner changes these, and the two differ on what a malformed declaration is.
		plain := strings.NewReplacer("<!--", "", "<![CDATA[", "", "<?xml version='1.0' encoding='UTF-8'?>", "").Replace(document)
		isOdd := strings.ContainsAny(document, "\x00\x1a\ufeff\r") || strings.Contains(plain, "<!") || strings.Contains(plain, "<?xml")
		in := scan(document)
		if in == nil {
			return
		}
		var got transcript
		failure := ScanXML(in, &got)
		if err != nil || isOdd || !utf8.ValidString(document) || strings.Contains(want, ":") {
			return
		}
		if failure != nil || strings.TrimSpace(got.String()) != strings.TrimSpace(want) {
			t.Errorf("got %q, %v, want %q", got.String(), failure, want)
		}
	})
}

func TestXMLDocumentTypeIsSkipped(t *testing.T) {
	var got transcript
	err := ScanXML(scan(`<!DOCTYPE a SYSTEM "a>" [<!-- it's --><!ELEMENT a ANY>]><a id="1"/>`), &got)
	if err != nil || !strings.HasSuffix(got.String(), "(a#1 )") {
		t.Errorf("got %q, %v", got.String(), err)
	}
}

func TestBadXML(t *testing.T) {
	for document, want := range map[string]string{
		"<a><b></a>":      `"b" is closed by "a"`,
		"</a>":            "without a start",
		"<a>":             "ends inside the element",
		"<a id='>":        "ends inside a tag",
		"<a id=1/>":       "expected an attribute",
		"<a>1 < 2</a>":    "&lt;",
		"<a>R&D</a>":      "&amp;",
		"<a id='&#0;'/>":  "unknown entity",
		"<a/><!-- cut":    `ends before "-->"`,
		"<a><![CDATA[cut": `ends before "]]>"`,
	} {
		if err := ScanXML(scan(document), new(transcript)); !errors.Is(err, ErrMalformed) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", document, err, want)
		}
	}
}
