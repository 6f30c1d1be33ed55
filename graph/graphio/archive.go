package graphio

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A parse makes its result from the text of the named file.
type parse[T any] func(in *text.Scanner, name string, opts Options) (T, error)

// open parses r or, if r is an archive, its one graph. Then it also returns a note
// that says which file that was.
func open[T any](r io.Reader, name string, opts Options, f parse[T]) (result T, note string, err error) {
	if opts, err = opts.checked(); err != nil {
		return result, "", err
	}
	in, archive, err := text.Open(r, text.Config{MaxBytes: opts.MaxBytes, Encoding: opts.Encoding})
	if err != nil {
		return result, "", err
	}
	if archive == nil {
		defer in.Close()
		result, err = f.whole(in, name, opts)
		return result, "", err
	}

	// A tar stream cannot go back, so each file is parsed that is the best so far.
	var contents contents
	var failure error
	err = archive(func(m text.Member) error {
		isBest, err := contents.add(m.Name)
		if isBest {
			result, failure = f.member(m, opts)
		}
		return err
	})
	if err == nil {
		note, err = contents.verdict()
	}
	if err == nil {
		err = failure
	}
	return result, note, err
}

// whole parses a text, and gives any error its line.
func (f parse[T]) whole(in *text.Scanner, name string, opts Options) (T, error) {
	result, err := f(in, name, opts)
	if in.Err() != nil { // input that broke off looks malformed, but the break is the cause
		err = in.Err()
	}
	if err != nil {
		var none T
		return none, atLine(in.Line(), err)
	}
	return result, nil
}

func (f parse[T]) member(m text.Member, opts Options) (result T, err error) {
	in, err := m.Open()
	if err == nil {
		result, err = f.whole(in, m.Name, opts)
	}
	if err == nil {
		return result, nil
	}
	line := 0
	if e, ok := errors.AsType[*Error](err); ok {
		line, err = e.Line, e.Err
	}
	return result, &Error{Line: line, Err: fmt.Errorf("in %s: %w", quoteName(m.Name), err)}
}

// maxRivals bounds the files that contend, each of which is compared with the others.
const maxRivals = 1000

// contents follows the names in an archive.
type contents struct {
	files   int
	others  []string // the first few names, for messages
	rivals  []member // that no other outranks
	parses  int
	foreign string // what the archive is, if it is a format of its own
}

// packages are formats that are zip archives, by a name that they hold.
var packages = map[string]string{
	"xl/workbook.xml":    "an Excel spreadsheet (.xlsx); save the sheet as CSV",
	"xl/workbook.bin":    "an Excel spreadsheet (.xlsb); save the sheet as CSV",
	"mimetype":           "an OpenDocument spreadsheet or text; save the sheet as CSV",
	"Index/Document.iwa": "a Numbers spreadsheet; export the sheet as CSV",
	"word/document.xml":  "a Word document; save its table as text",
	"Project_xml":        "a Gephi project; export the graph as GEXF",
	"indptr.npy":         sparseNPZ,
	"row.npy":            sparseNPZ,
	"archive/data.pkl":   "a PyTorch file; write its edge_index as text with numpy.savetxt",
}

const sparseNPZ = "a SciPy sparse matrix (.npz); convert it with scipy.sparse.load_npz and scipy.io.mmwrite"

// add takes the next name, and reports whether its file is now the only contender.
func (c *contents) add(name string) (isBest bool, err error) {
	const mostShown, mostParses = 20, 6
	c.files++
	if len(c.others) < mostShown {
		c.others = append(c.others, name)
	}
	if what, ok := packages[name]; ok {
		return false, text.Unsuitablef("this is %s", what)
	}
	if strings.HasSuffix(name, ".npy") {
		c.foreign = "a NumPy archive (.npz); load it with numpy.load, and write its edges with numpy.savetxt"
		return false, nil
	}
	m := parseMember(name)
	if m.rank == clutter || slices.ContainsFunc(c.rivals, func(rival member) bool { return rival.outranks(m) }) {
		return false, nil
	}
	c.rivals = append(slices.DeleteFunc(c.rivals, m.outranks), m)
	if len(c.rivals) == 1 {
		c.parses++
	}
	if len(c.rivals) > maxRivals || c.parses > mostParses {
		return false, text.Unsuitablef("the archive holds too many files that could be graphs, such as %s; %s",
			listNames(c.others), unpackOne)
	}
	return len(c.rivals) == 1, nil
}

const unpackOne = "unpack it and read one"

// verdict returns the note on the one graph, or the error that there is not just one.
func (c *contents) verdict() (note string, err error) {
	switch {
	case len(c.rivals) > 1:
		var names []string
		for _, m := range c.rivals {
			names = append(names, m.name)
		}
		return "", text.Unsuitablef("the archive holds %d files that could be graphs: %s; %s",
			len(names), listNames(names), unpackOne)
	case len(c.rivals) == 0 && c.foreign != "":
		return "", text.Unsuitablef("this is %s", c.foreign)
	case c.files == 0:
		return "", text.Unsuitablef("the archive is empty")
	case len(c.rivals) == 0:
		return "", text.Unsuitablef("the archive holds no file that is named like a graph, only %s; %s",
			listNames(c.others), unpackOne)
	}
	chosen := c.rivals[0].name
	note = "read " + quoteName(chosen) + " from the archive"
	if others := slices.DeleteFunc(c.others, func(name string) bool { return name == chosen }); len(others) > 0 {
		note += ", and passed over " + listNames(others)
	}
	return note, nil
}

// quoteName shows the end of a long path, which is what tells it from the others.
func quoteName(name string) string {
	const most = 100
	if len(name) > most {
		name = "…" + strings.ToValidUTF8(name[len(name)-most:], "")
	}
	return fmt.Sprintf("%q", name)
}

func listNames(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, quoteName(name))
	}
	if len(names) > most {
		quoted = append(quoted, "and more")
	}
	return strings.Join(quoted, ", ")
}
