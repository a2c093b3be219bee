package check

import (
	"dotnet-base/internal/diag"
	"dotnet-base/internal/xmldoc"
)

// typeWithSdk finds a project that names its SDK twice. The Sdk child element that the bridge needs is legal.
func typeWithSdk(p *project, file *xmldoc.Document) []finding {
	kind, sdk := file.Root.Attr("Type"), file.Root.Attr("Sdk")
	if file.Path != p.path || kind == nil || sdk == nil {
		return nil
	}
	return []finding{{
		at: attrPosition(file.Root, kind), related: []diag.Position{attrPosition(file.Root, sdk)},
		message: "A project cannot have both a Type and an Sdk attribute, since the Type chooses the SDK.",
		remedy:  "Remove one of the two.",
	}}
}
