package main

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/strata/strata/examples/internal/readflags"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/qmatrix"
)

// An input is what is kept of a file.
type input struct {
	q      *qmatrix.Matrix
	format string
	notes  []string
}

// read returns the Q-matrix that a file holds, or that of its graph.
func (j job) read(name string, stdin io.Reader) (input, error) {
	source := stdin
	reopens := false
	if name != "-" {
		f, err := os.Open(name)
		if err != nil {
			return input{}, err
		}
		defer f.Close()
		info, err := f.Stat()
		reopens = err == nil && info.Mode().IsRegular()
		source = f
	}

	var seen bytes.Buffer // a pipe gives its start only once
	in, err := readSaved(io.TeeReader(source, &seen), j.options)
	switch {
	case err != nil:
		return input{}, fmt.Errorf("%s: %w", name, err)
	case in.q != nil:
		return in, nil
	case reopens: // so that the name can settle the format
		return ofGraph(j.budget.ReadFile(name, j.options))
	}
	in, err = ofGraph(j.budget.Read(io.MultiReader(&seen, source), j.options))
	if err != nil {
		return input{}, fmt.Errorf("%s: %w", name, err)
	}
	return in, nil
}

func ofGraph(file *graphio.File, err error) (input, error) {
	file, err = readflags.Flags.Reword(file, err)
	if err != nil {
		return input{}, err
	}
	aboutWeights := func(note string) bool { return strings.Contains(note, "; -weight") } // which play no part
	notes := slices.DeleteFunc(file.Notes, aboutWeights)
	return input{q: qmatrix.New(file.Graph), format: file.Format.String(), notes: notes}, nil
}

const (
	// stamp starts the comment by which a saved Q-matrix is told from a graph's matrix.
	stamp = "% strata qmatrix version "

	// sniffBytes is enough to hold a banner and the stamp.
	sniffBytes = 4096

	// mostUnstamped is the size up to which a matrix without the stamp is tried as a Q-matrix.
	mostUnstamped     = 4 << 20
	mostUnstampedRows = 1 << 24
)

// readSaved reads a saved Q-matrix. If the text is not one, it returns no matrix and no error.
func readSaved(r io.Reader, opts graphio.Options) (input, error) {
	text := bufio.NewReaderSize(decompressed(r), sniffBytes)
	head, _ := text.Peek(sniffBytes) // the graph's reader meets any failure again, and explains it
	if !bytes.Contains(bytes.ToLower(head), []byte("%%matrixmarket")) {
		return input{}, nil
	}
	in := input{q: new(qmatrix.Matrix), format: "Q-matrix"}
	if bytes.Contains(head, []byte(stamp)) {
		whole, err := readAtMost(text, opts.MaxBytes)
		if err != nil {
			return input{}, err
		}
		return in, in.q.UnmarshalText(whole)
	}

	// The comments may have been lost. A graph's matrix hardly ever passes for a Q-matrix.
	if opts.Format != 0 {
		return input{}, nil
	}
	if whole, err := readAtMost(text, mostUnstamped); err == nil && in.q.UnmarshalText(whole) == nil {
		in.notes = []string{"read as a Q-matrix that has lost its comments; -format matrixmarket reads it as a graph"}
		return in, nil
	}
	return input{}, nil
}

// readAtMost reads to the end, which must come within limit bytes if that is positive.
func readAtMost(r io.Reader, limit int64) ([]byte, error) {
	if limit <= 0 || limit == math.MaxInt64 {
		return io.ReadAll(r)
	}
	text, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(text)) > limit {
		return nil, fmt.Errorf("the text is above the limit of %d bytes; raise -max-text", limit)
	}
	return text, err
}

// decompressed undoes gzip or bzip2, and Zstandard if it holds a small matrix.
func decompressed(r io.Reader) io.Reader {
	raw := bufio.NewReader(r)
	magic, _ := raw.Peek(3) // a shorter text is not compressed
	switch string(magic) {
	case "\x1f\x8b\x08":
		if z, err := gzip.NewReader(raw); err == nil {
			return z
		}
	case "BZh":
		return bzip2.NewReader(raw)
	case "\x28\xb5\x2f":
		return rewrittenMatrix(raw)
	}
	return raw
}

// rewrittenMatrix returns the matrix in r as plain text without its comments, or no text if there is no
// small one. It leaves the decompressing to graphio.
func rewrittenMatrix(r io.Reader) io.Reader {
	var text bytes.Buffer
	m, err := graphio.ReadMatrix(r, graphio.Options{MaxBytes: mostUnstamped, MaxVertices: mostUnstampedRows})
	if err != nil || graphio.WriteMatrix(&text, m) != nil {
		text.Reset()
	}
	return &text
}
