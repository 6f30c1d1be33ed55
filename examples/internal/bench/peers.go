package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/strata/strata/graph"
)

var (
	//go:embed peers/peers.py
	pythonSource string
	//go:embed peers/boost.cpp
	boostSource string
)

// A bench holds what the sections share.
type bench struct {
	dir string // for the peers' programs and inputs
}

// save writes g for a peer, in little-endian binary: n, the offsets, the columns.
func (b *bench) save(g *graph.Graph) string { return b.saveWith(g, nil) }

// saveWeighted is like save, and adds the weights if g has any.
func (b *bench) saveWeighted(g *graph.Graph) string {
	_, _, weights := g.CSR()
	return b.saveWith(g, weights)
}

func (b *bench) saveWith(g *graph.Graph, weights []float64) string {
	offsets, columns, _ := g.CSR()
	data := binary.LittleEndian.AppendUint64(nil, uint64(g.NumVertices()))
	data = must(binary.Append(data, binary.LittleEndian, offsets))
	data = must(binary.Append(data, binary.LittleEndian, columns))
	data = must(binary.Append(data, binary.LittleEndian, weights))
	name := filepath.Join(b.dir, "graph")
	check(os.WriteFile(name, data, 0o600))
	return name
}

// python runs peers.py.
func (b *bench) python(args ...string) string { return runPython(pythonSource, args...) }

// runPython runs a script with Debian's interpreter, or the one that PYTHON names.
func runPython(source string, args ...string) string {
	return output(source, cmp.Or(os.Getenv("PYTHON"), "/usr/bin/python3"), append([]string{"-"}, args...)...)
}

func (b *bench) boost(args ...string) string {
	program := filepath.Join(b.dir, "boost")
	if _, err := os.Stat(program); err != nil {
		output(boostSource, "g++", "-O3", "-DNDEBUG", "-DBOOST_ALLOW_DEPRECATED_HEADERS", "-w",
			"-x", "c++", "-o", program, "-")
	}
	return output("", program, args...)
}

func output(input, program string, args ...string) string {
	cmd := exec.Command(program, args...)
	cmd.Stdin = strings.NewReader(input)
	cmd.Stderr = os.Stderr
	return string(bytes.TrimSpace(must(cmd.Output())))
}

func seconds(text string) time.Duration {
	return time.Duration(must(strconv.ParseFloat(text, 64)) * float64(time.Second))
}
