package check

import "dotnet-base/internal/xmldoc"

// unknownType finds a project whose Type has no Type file.
func unknownType(p *project, file *xmldoc.Document) []finding {
	kind := file.Root.Attr("Type")
	if file.Path != p.path || kind == nil {
		return nil
	}
	_, err := p.repository.bridge.SdkOfType(kind.Value)
	return fromError(attrPosition(file.Root, kind), err)
}
