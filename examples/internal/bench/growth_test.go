package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/strata/strata/graph/gen"
)

var publicPackages = []string{
	"graph", "graph/gen", "graph/gonumgraph", "graph/graphio", "graph/graphplot",
	"ordering", "qmatrix", "qmatrix/qplot", "reconstruct", "spectral", "width",
}

func TestGrowthHasEveryFunction(t *testing.T) {
	calls := must(os.ReadFile("growthcalls.go"))
	for _, dir := range publicPackages {
		files := must(filepath.Glob(filepath.Join("../../..", dir, "*.go")))
		if len(files) == 0 {
			t.Errorf("%s has no files", dir)
		}
		for _, name := range files {
			if strings.HasSuffix(name, "_test.go") {
				continue
			}
			file := must(parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution))
			for _, declaration := range file.Decls {
				f, ok := declaration.(*ast.FuncDecl)
				if !ok || f.Recv != nil || !f.Name.IsExported() {
					continue
				}
				if use := file.Name.Name + `\.` + f.Name.Name + `\b`; !regexp.MustCompile(use).Match(calls) {
					t.Errorf("growthcalls.go does not use %s.%s", file.Name, f.Name)
				}
			}
		}
	}
}

// A call that fails panics, which would otherwise end a long run of the benchmarks.
func TestGrowthCallsRun(t *testing.T) {
	s := newSpecimen(gen.Mesh(5, 6), t.TempDir())
	for _, call := range growthCalls {
		t.Run(call.name, func(*testing.T) { call.run(s) })
	}
}
