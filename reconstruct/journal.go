package reconstruct

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/filelock"
)

// ErrJournal is wrapped by the error for a file that is damaged, is not a journal,
// is of another version or number of vertices, or is open in another Journal. Such a
// file is left as it is.
var ErrJournal = errors.New("reconstruct: unusable journal")

// A Journal is an Oracle that appends each answer of another to a file as it arrives,
// and gives the recorded ones for free. A run that is killed at any point and started
// again with the same options pays for nothing that was recorded.
//
// The file is plain text: the line "strata journal version 1: N vertices", then a
// line "U V DISTANCE CRC" for each answer, where U < V and CRC is the CRC-32 (IEEE)
// of the text before its space, in eight hexadecimal digits.
//
// A journal belongs to one graph, with one numbering, and knows only its number of
// vertices. Opened for another graph of that size, or after the graph has changed, it
// gives the old answers, and the result can be wrong without any error. Start a new
// file then, above all to [Verify] that nothing has changed.
//
// A Journal is safe for concurrent use and holds every answer in memory. Answers are
// handed to the operating system at once, and forced to disk by Close.
type Journal struct {
	oracle  Oracle
	n       int
	mu      sync.Mutex
	file    *os.File
	answers map[graph.Edge]int32
	failure error // after a failed write, the file may end in a torn line
}

// OpenJournal opens or creates the named journal of o's answers about n vertices, in
// time linear in its size. It cuts off a last line that was only partly written.
//
// The file is locked until Close or the end of the process, however that comes, and
// opening it again meanwhile fails with [ErrJournal]. There is no lock on WebAssembly,
// Plan 9 or AIX, or on a file system that has none.
func OpenJournal(name string, n int, o Oracle) (*Journal, error) {
	file, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, fmt.Errorf("reconstruct: %w", err)
	}
	if err := filelock.Lock(file); err != nil {
		file.Close()
		return nil, fmt.Errorf("%w: %s: %w", ErrJournal, name, err)
	}
	j := &Journal{oracle: o, n: n, file: file, answers: make(map[graph.Edge]int32)}
	if err := j.replay(); err != nil {
		_ = filelock.Close(file) // the first error says more
		return nil, err
	}
	return j, nil
}

// recordable excludes what cannot be an answer, which would otherwise be replayed for
// ever after the oracle has been mended.
func (j *Journal) recordable(e graph.Edge, d int) bool {
	isPair := 0 <= e.U && e.U < e.V && int(e.V) < j.n
	return isPair && possible(d, j.n)
}

// Recall returns the recorded distance between u and v, if there is one.
func (j *Journal) Recall(u, v graph.Vertex) (distance int, ok bool) {
	j.mu.Lock()
	defer j.mu.Unlock()
	d, ok := j.answers[pair(u, v)]
	return int(d), ok
}

// Distance returns the recorded distance, or asks for it and records it. Once a write
// has failed, it asks nothing more.
func (j *Journal) Distance(ctx context.Context, u, v graph.Vertex) (int, error) {
	e := pair(u, v)
	j.mu.Lock()
	recorded, ok := j.answers[e]
	err := j.failure
	j.mu.Unlock()
	if ok {
		return int(recorded), nil
	}
	if err != nil {
		return 0, err
	}
	d, err := j.oracle.Distance(ctx, u, v)
	if err != nil || !j.recordable(e, d) {
		return d, err
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	if _, ok := j.answers[e]; !ok && j.failure == nil {
		j.answers[e] = int32(d)
		_, j.failure = j.file.WriteString(record(e, d) + "\n")
	}
	return d, j.failure
}

// Len returns the number of recorded answers.
func (j *Journal) Len() int {
	j.mu.Lock()
	defer j.mu.Unlock()
	return len(j.answers)
}

// Close forces the file to disk, closes it and releases its lock.
func (j *Journal) Close() error {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.failure = cmp.Or(j.failure, fs.ErrClosed)
	errSync := j.file.Sync()
	errClose := filelock.Close(j.file)
	return cmp.Or(errSync, errClose)
}
