package text

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/klauspost/compress/flate"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// Config says how bytes become text.
type Config struct {
	MaxBytes int64  // if positive, bounds the text and each layer around it
	Encoding string // empty to recognise it
}

// An Archive calls visit with each of its files in turn, and can be walked once.
// It returns the first error of visit or of the archive itself.
type Archive func(visit func(Member) error) error

// A Member is a file in an archive.
type Member struct {
	Name string

	// Open returns its text. It works only during the visit.
	Open func() (*Scanner, error)
}

// Open undoes the compression of r, and returns either its text or, if it is a zip or
// tar archive, that. The caller must close the text.
func Open(r io.Reader, c Config) (*Scanner, Archive, error) {
	stated, err := encodingNamed(c.Encoding)
	if err != nil {
		return nil, nil, err
	}
	o := opener{Config: c, stated: stated, feed: &feed{source: source{r: r}}}
	return o.open(o.feed, false)
}

// An opener opens the layers of one file.
type opener struct {
	Config
	stated encoding.Encoding // nil if there is none
	feed   *feed
}

// open is like [Open] for the file, or for a member of it.
func (o opener) open(r io.Reader, isMember bool) (*Scanner, Archive, error) {
	in, magic, layers, err := o.decompress(r)
	switch {
	case err != nil:
		return nil, nil, err
	case bytes.HasPrefix(magic, []byte("PK\x03\x04")), bytes.HasPrefix(magic, []byte("PK\x05\x06")):
		return nil, func(visit func(Member) error) error { return o.walkZip(in, visit) }, nil
	case isTar(magic):
		return nil, func(visit func(Member) error) error { return o.walkTar(in, visit) }, nil
	}
	if err := refuseBinary(magic); err != nil {
		return nil, nil, err
	}
	s := o.newScanner(in, magic)
	if isDecoded := isMember || layers > 0 || s.r != io.Reader(in); isDecoded {
		s.untilAhead = aheadAfter
	}
	return s, nil, nil
}

func (o opener) newScanner(in io.Reader, magic []byte) *Scanner {
	s := &Scanner{r: in, feed: o.feed, buf: make([]byte, 0, firstBuffer), codePage: charmap.Windows1252, stated: o.Encoding}
	wide := wideEncoding(magic)
	switch {
	case o.stated != nil:
		s.useStated(o.stated)
	case wide != nil:
		s.r = wide.NewDecoder().Reader(in)
	}
	if wide != nil {
		magic, _ = wide.NewDecoder().Bytes(magic) // which replaces what it cannot decode
	}
	if openingFence.Match(magic) {
		s.r = newUnfenced(s.r)
	}
	return s
}

// visitMember calls visit, and ends any goroutine that it has started by reading the member.
func (o opener) visitMember(visit func(Member) error, m Member) error {
	defer o.feed.abandon()
	if err := visit(m); err != nil {
		return err
	}
	o.feed.pause()
	return o.feed.spend(memberBytes)
}

func (o opener) openMember(r io.Reader, method string) (*Scanner, error) {
	s, inner, err := o.open(decompressor{r: r, method: method, feed: o.feed}, true)
	if inner != nil {
		return nil, Unsuitablef("this is an archive inside an archive; unpack the outer one")
	}
	return s, err
}

func isTar(magic []byte) bool {
	return len(magic) == magicSize && string(magic[257:262]) == "ustar" && IsBinary(magic)
}

func (o opener) walkTar(in *bufio.Reader, visit func(Member) error) error {
	archive := tar.NewReader(in)
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			_, err := io.Copy(io.Discard, in) // a compressed stream has its checksum at the end
			return err
		}
		// No file is ever created, so no name is insecure.
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return damaged("tar", err)
		}
		hasContent := header.Typeflag != tar.TypeXGlobalHeader && header.Typeflag != tar.TypeLink
		if !header.FileInfo().Mode().IsRegular() || !hasContent {
			continue
		}
		open := func() (*Scanner, error) { return o.openMember(archive, "tar") }
		if err := o.visitMember(visit, Member{Name: header.Name, Open: open}); err != nil {
			return err
		}
	}
}

// walkZip holds the whole archive in memory, since its directory is at its end.
func (o opener) walkZip(in *bufio.Reader, visit func(Member) error) error {
	data, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return Unsuitablef("this zip archive is cut short or damaged, as after a failed download; fetch it again")
	}
	archive.RegisterDecompressor(zip.Deflate, func(r io.Reader) io.ReadCloser {
		// The input counts as work too, since any amount of it can yield no text.
		return flate.NewReader(bufio.NewReader(decompressor{r: r, method: "zip", feed: o.feed}))
	})
	for _, file := range archive.File {
		if !file.Mode().IsRegular() {
			continue
		}
		open := func() (*Scanner, error) { return o.openZipped(file) }
		if err := o.visitMember(visit, Member{Name: file.Name, Open: open}); err != nil {
			return err
		}
	}
	return nil
}

func (o opener) openZipped(file *zip.File) (*Scanner, error) {
	const encrypted = 1 // among the flags
	r, err := file.Open()
	switch {
	case file.Flags&encrypted != 0, errors.Is(err, zip.ErrAlgorithm):
		return nil, Unsuitablef("the file is encrypted or compressed by a rare method; unpack it first")
	case err != nil:
		return nil, damaged("zip", err)
	}
	return o.openMember(r, "zip")
}

// binaryFormats are recognised by their first bytes, to say what to do with them.
var binaryFormats = []struct{ magic, advice string }{
	{"\xfd7zXZ", "an xz file; unpack it first"},
	{"7z\xbc\xaf\x27\x1c", "a 7z archive; unpack it first"},
	{"Rar!\x1a\x07", "a RAR archive; unpack it first"},
	{"\x1f\x9d", "a file from compress (.Z); unpack it with gunzip"},
	{"\xd0\xcf\x11\xe0", "an Excel spreadsheet (.xls); save the sheet as CSV"},
	{"\x93NUMPY", "a NumPy array (.npy); write it as text with numpy.savetxt"},
	{"MATLAB 5.0 MAT-file", "a MATLAB file (.mat); convert it with scipy.io.loadmat and scipy.io.mmwrite"},
	{"MATLAB 7.3 MAT-file", "a MATLAB file (.mat); in MATLAB, use find and writematrix to save rows, columns and values"},
	{"\x89HDF", "an HDF5 file; export its edges as CSV"},
	{"PAR1\x15", "a Parquet file; convert it with pandas.read_parquet and to_csv"},
	{"ARROW1\x00", "an Arrow or Feather file; convert it with pandas.read_feather and to_csv"},
	{"SQLite format 3\x00", "an SQLite database; export its table of edges as CSV"},
	{"\x80\x04\x95", "a Python pickle; load it in Python and save the graph with networkx.write_graphml"},
	{"\x80\x05\x95", "a Python pickle; load it in Python and save the graph with networkx.write_graphml"},
	{"X\n\x00\x00\x00", "an R object (.rds); load it in R and save it with write.csv or igraph's write_graph"},
	{"RDX2\nX\n", "an R workspace (.RData); load it in R and save the graph with write.csv or igraph's write_graph"},
	{"RDX3\nX\n", "an R workspace (.RData); load it in R and save the graph with write.csv or igraph's write_graph"},
	{"%PDF-1", "a PDF document, not a graph"},
	{"version https://git-lfs.", "a Git LFS pointer, not the file itself; fetch that with git lfs pull"},
}

func refuseBinary(magic []byte) error {
	for _, format := range binaryFormats {
		if bytes.HasPrefix(bytes.TrimPrefix(magic, byteOrderMark), []byte(format.magic)) {
			return Unsuitablef("this is %s", format.advice)
		}
	}
	return nil
}
