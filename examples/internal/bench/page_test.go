package main

import (
	"os"
	"testing"
)

func TestPageGathersHeadlinesAndOutlivesAMissingSection(t *testing.T) {
	folder := t.TempDir()
	lost := section{name: "lost", title: "Lost"}
	kept := section{name: "kept", title: "RCM's cost, in full"}
	text := "Before.\n\n" + headlineMark + "a job\t2× a peer\nAfter.\n\n"
	check(os.WriteFile(kept.keptIn(folder), []byte(text), 0o666))

	want := opening +
		"| job | result |\n| --- | --- |\n| [a job](#rcms-cost-in-full) | 2× a peer |\n\n" +
		"## Lost\n\nThe section `lost` has failed or has not been run.\n\n" +
		"## RCM's cost, in full\n\nBefore.\n\nAfter.\n"
	if got := page([]section{lost, kept}, folder); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
