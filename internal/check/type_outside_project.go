package check

import (
	"dotnet-base/internal/diag"
	"dotnet-base/internal/xmldoc"
)

// typeOutsideProject finds a Type in an imported file, which is read only once the SDK has been chosen.
func typeOutsideProject(p *project, file *xmldoc.Document) []finding {
	kind := file.Root.Attr("Type")
	if file.Path == p.path || kind == nil {
		return nil
	}
	return []finding{{
		at: attrPosition(file.Root, kind), related: []diag.Position{{File: p.path}},
		message: "Type is legal only in a project file: the SDK is chosen before this file is read.",
		remedy:  "Move the attribute to each project that imports this file.",
	}}
}
