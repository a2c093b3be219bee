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
	if !strings.Contains(text.String(), header) {
		return nil, diag.Errorf(diag.Position{File: path, Line: 1, Column: 1}, "it is not a solution: the line %q is missing", header).
			WithRemedy("restore that line and save the file as UTF-8, or name the folder instead")
	}
	var entries []string
	for offset := 0; offset < len(text.String()); offset = text.Line(offset).End + 1 {
		line := strings.TrimSpace(text.Slice(text.Line(offset)))
		if !strings.HasPrefix(line, "Project(") {
			continue
		}
		// Project("TYPE") = "NAME", "PATH", "ID". The name may hold quotes, so the path is counted from the end.
		fields := strings.Split(line, `"`)
		if len(fields) < 9 || strings.TrimSpace(fields[len(fields)-3]) != "," {
			number, _ := text.Position(offset)
			return nil, diag.Errorf(diag.Position{File: path, Line: number, Column: 1}, "this project entry is malformed").
				WithRemedy(`write it as Project("{TYPE}") = "NAME", "PATH", "{ID}"`)
		}
		if !strings.EqualFold(fields[1], folderType) {
			entries = append(entries, strings.TrimSpace(fields[len(fields)-4]))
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
