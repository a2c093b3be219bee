package check

import "dotnet-base/internal/xmldoc"

// unknownBase finds a Base that is no version, or has no Base file.
func unknownBase(p *project, file *xmldoc.Document) []finding {
	base := file.Root.Attr("Base")
	if base == nil {
		return nil
	}
	return fromError(attrPosition(file.Root, base), p.repository.bridge.CheckBase(base.Value))
}
