package reconstruct

import (
	"bufio"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/strata/strata/graph"
)

const journalTag = "strata journal version "

// header returns the first line of j's file.
func (j *Journal) header() string { return fmt.Sprintf("%s1: %d vertices", journalTag, j.n) }

// record returns the line for an answer.
func record(e graph.Edge, d int) string {
	text := fmt.Sprintf("%d %d %d", e.U, e.V, d)
	return fmt.Sprintf("%s %08x", text, crc32.ChecksumIEEE([]byte(text)))
}

// tornRecord matches the start of a record, and the zeros that a power cut can leave.
var tornRecord = regexp.MustCompile(
	`^(\d{1,10}( (\d{1,10}( (-1?|\d{1,10}|(-1|\d{1,10}) [0-9a-f]{0,8}\r?)?)?)?)?)?\x00*$`)

// replay loads the file's answers, and leaves the file ready for the next one.
func (j *Journal) replay() error {
	r := bufio.NewReader(j.file)
	var keep int64 // the length of the sound lines so far
	for number := 1; ; number++ {
		line, err := r.ReadString('\n')
		torn := errors.Is(err, io.EOF) // the last line, which has no end and may be empty
		if err != nil && !torn {
			return fmt.Errorf("reconstruct: %w", err)
		}
		text := strings.TrimRight(strings.TrimPrefix(line, "\ufeff"), " \t\r\n")

		fault := ""
		switch {
		case number == 1:
			fault = j.headerFault(text, torn)
		case text == "":
		case j.load(text):
			if torn { // only its line end is missing
				return j.endWith(keep+int64(len(line)), "\n")
			}
		case !torn || !tornRecord.MatchString(line):
			fault = "the line is damaged; delete it to have its query asked again"
		}

		switch {
		case fault != "":
			return fmt.Errorf("%w: %s:%d: %s", ErrJournal, j.file.Name(), number, fault)
		case torn && number == 1:
			return j.endWith(0, j.header()+"\n")
		case torn:
			return j.endWith(keep, "")
		}
		keep += int64(len(line))
	}
}

// headerFault says what is wrong with a first line, if anything is.
func (j *Journal) headerFault(text string, torn bool) string {
	header := j.header()
	partlyWritten := torn && strings.HasPrefix(header, strings.TrimRight(text, "\x00"))
	switch {
	case text == header || partlyWritten:
		return ""
	case strings.HasPrefix(text, journalTag):
		return fmt.Sprintf("it starts with %.60q, and this run needs %q", text, header)
	}
	return "it is not a journal"
}

// load takes in a record if it is sound, and reports whether it was.
func (j *Journal) load(text string) bool {
	var numbers [3]int32
	fields := strings.Split(text, " ")
	for i, field := range fields[:min(len(fields), len(numbers))] {
		value, _ := strconv.ParseInt(field, 10, 32) // a failure shows in the comparison below
		numbers[i] = int32(value)
	}
	e := graph.Edge{U: numbers[0], V: numbers[1]}
	d := numbers[2]
	if text != record(e, int(d)) || !j.recordable(e, int(d)) {
		return false
	}
	if before, repeated := j.answers[e]; repeated && before != d {
		return false
	}
	j.answers[e] = d
	return true
}

// endWith cuts the file to the given size and appends text.
func (j *Journal) endWith(size int64, text string) error {
	if _, err := j.file.Seek(size, io.SeekStart); err != nil {
		return fmt.Errorf("reconstruct: %w", err)
	}
	if err := j.file.Truncate(size); err != nil {
		return fmt.Errorf("reconstruct: %w", err)
	}
	if _, err := j.file.WriteString(text); err != nil {
		return fmt.Errorf("reconstruct: %w", err)
	}
	return nil
}
