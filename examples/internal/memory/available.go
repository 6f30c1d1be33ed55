package memory

import (
	"io/fs"
	"math"
	"path"
	"strconv"
	"strings"
)

// assumed stands for the memory of a system that does not say, as only Linux does in files.
const assumed Bytes = 16e9

// unlimited is what a figure counts as when it is missing, or is a word such as "max".
const unlimited = math.MaxInt64

// available returns the least that the machine, the process's control groups and its
// resource limits leave it. The file system is the machine's root.
func available(root fs.FS) Bytes {
	const kB = 1 << 10
	free := figure(root, "proc/meminfo", "MemAvailable:")
	if free == unlimited {
		return min(assumed, math.MaxInt)
	}
	least := min(free*kB, math.MaxInt, leftByGroups(root))
	for limit, used := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if most := figure(root, "proc/self/limits", limit); most != unlimited {
			least = min(least, most-kB*orZero(figure(root, "proc/self/status", used)))
		}
	}
	return max(least, 1)
}

// A hierarchy says where one version of control groups has its figures.
type hierarchy struct {
	folder, limit string
	used          string // the line of memory.stat with what cannot be reclaimed
}

// hierarchies are by the controller that /proc/self/cgroup names, which version 2 leaves empty.
var hierarchies = map[string]hierarchy{
	"":       {folder: "sys/fs/cgroup", limit: "memory.max", used: "anon "},
	"memory": {folder: "sys/fs/cgroup/memory", limit: "memory.limit_in_bytes", used: "total_rss "},
}

// leftByGroups returns what the process's control groups, and those above them, leave it.
func leftByGroups(root fs.FS) Bytes {
	least := Bytes(unlimited)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without it there are none
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(rest, ":")
		h, ok := hierarchies[controller]
		if !ok {
			continue
		}
		for group = path.Clean("/" + group); ; group = path.Dir(group) {
			folder := path.Join(h.folder, group)
			used := orZero(figure(root, path.Join(folder, "memory.stat"), h.used))
			least = min(least, figure(root, path.Join(folder, h.limit), "")-used)
			if group == "/" {
				break
			}
		}
	}
	return least
}

// figure returns the first number on the line of a file that starts with a prefix.
func figure(root fs.FS, file, prefix string) Bytes {
	content, _ := fs.ReadFile(root, file) // one that is missing has no such line
	for line := range strings.Lines(string(content)) {
		rest, ok := strings.CutPrefix(line, prefix)
		if !ok {
			continue
		}
		word, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
		if x, err := strconv.ParseInt(word, 10, 64); err == nil {
			return Bytes(x)
		}
	}
	return unlimited
}

func orZero(b Bytes) Bytes {
	if b == unlimited {
		return 0
	}
	return b
}
