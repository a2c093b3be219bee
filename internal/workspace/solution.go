package workspace

import (
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/jsondoc"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// solutionEntries lists the paths of a solution's projects, as it spells them.
func (t *Tree) solutionEntries(path string) ([]string, error) {
	text, err := t.ReadText(path)
	if err != nil {
		return nil, err
	}
	parse := parseSln
	if extension(path) == ".slnx" {
		parse = parseSlnx
	}
	entries, err := parse(path, text)
	// The other entries are web sites, which have no project file.
	return slices.DeleteFunc(entries, func(entry string) bool { return !isProjectName(entry) }), err
}

func parseSln(path string, text *rewrite.Text) ([]string, error) {
	const (
		header     = "Microsoft Visual Studio Solution File"
		folderType = "{2150E333-8FDC-42A3-9474-1A3956D46DE8}"
	)
	source := text.String()
	fault := func(offset int, cause, remedy string) error {
		line, _ := text.Position(offset)
		return &diag.Error{Position: diag.Position{File: path, Line: line, Column: 1}, Cause: cause, Remedy: remedy}
	}
	switch {
	case strings.Contains(source, header):
	case strings.Contains(strings.ReplaceAll(source, "\x00", ""), header):
		return nil, fault(0, "the file seems to be UTF-16 or UTF-32 with no byte order mark", "save it as UTF-8")
	default:
		return nil, fault(0, `it is not a solution: the line "`+header+`" is missing`, "restore that line, or name the folder instead")
	}
	var entries []string
	for span := (rewrite.Span{End: -1}); span.End < len(source); {
		span = text.Line(span.End + 1)
		switch line := strings.TrimSpace(text.Slice(span)); {
		case strings.HasPrefix(line, "<<<<<<<"):
			return nil, fault(span.Start, "the file holds the markers of a merge conflict", "resolve it, then run again")
		case strings.HasPrefix(line, "Project("):
			// Project("TYPE") = "NAME", "PATH", "ID". The name may hold quotes, so the path is counted from the end.
			fields := strings.Split(line, `"`)
			if len(fields) < 9 || strings.TrimSpace(fields[len(fields)-3]) != "," {
				return nil, fault(span.Start, "this project entry is malformed", `write it as Project("{TYPE}") = "NAME", "PATH", "{ID}"`)
			}
			if !strings.EqualFold(fields[1], folderType) {
				entries = append(entries, strings.TrimSpace(fields[len(fields)-4]))
			}
		}
	}
	return entries, nil
}

func parseSlnx(path string, text *rewrite.Text) ([]string, error) {
	// etree knows no positions and no limits, so the file is checked first.
	checked, err := xmldoc.Parse(path, text)
	if err != nil {
		return nil, err
	}
	fault := func(cause any) error {
		return diag.Errorf(checked.Root.Position(), "it is not a solution: %v", cause).WithRemedy("correct the file, or name the folder instead")
	}
	document, err := xmldoc.Etree(text)
	if err != nil {
		return nil, fault(err)
	}
	solution := document.SelectElement("Solution")
	if solution == nil {
		return nil, fault("its root element is not <Solution>")
	}
	var entries []string
	for _, project := range solution.FindElements(".//Project[@Path]") {
		entries = append(entries, project.SelectAttrValue("Path", ""))
	}
	return entries, nil
}

// filter is a .slnf file. The solution's path starts at the filter, and those of the projects at the solution.
type filter struct {
	solution string
	at       diag.Position
	projects []string
}

func parseFilter(path string, text *rewrite.Text) (filter, error) {
	document, err := jsondoc.Parse(path, text)
	if err != nil {
		return filter{}, err
	}
	fault := func(at *jsondoc.Value) error {
		return diag.Errorf(at.Position(), "it is not a solution filter with at least one project").
			WithRemedy(`write it as {"solution": {"path": "SOLUTION", "projects": ["PROJECT"]}}`)
	}
	solution, projects := document.Root.Find("solution", "path"), document.Root.Find("solution", "projects")
	if !solution.Is(jsondoc.String) || !projects.Is(jsondoc.Array) || len(projects.Children) == 0 {
		return filter{}, fault(document.Root)
	}
	parsed := filter{solution: solution.Text, at: solution.Position()}
	for _, project := range projects.Children {
		if !project.Is(jsondoc.String) {
			return filter{}, fault(project)
		}
		parsed.projects = append(parsed.projects, project.Text)
	}
	return parsed, nil
}
