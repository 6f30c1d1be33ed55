package graphio

import "github.com/strata/strata/graph/graphio/internal/text"

// checkRoot refuses an XML document of another kind than a format's.
func checkRoot(t text.Tag, wanted string, f Format) error {
	switch root := t.Name; {
	case text.Is(root, wanted):
		return nil
	case text.Is(root, "error"):
		return text.Unsuitablef("this is %s", downloadAdvice)
	case text.Is(root, "graph"):
		return text.Unsuitablef("this looks like XGMML; export it from Cytoscape as GraphML")
	case text.Is(root, "workbook"):
		return text.Unsuitablef("this is a spreadsheet; save the sheet as CSV")
	}
	return text.Unsuitablef("this is XML with the root %s, not %v", text.Quote(t.Name), f)
}
