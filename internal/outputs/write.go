package outputs

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/report"
)

type namedLocation struct {
	kind string
	Location
}

func (s Set) named() []namedLocation {
	return []namedLocation{
		{"output", s.Output}, {"intermediate", s.Intermediate}, {"publish", s.Publish}, {"package", s.Package}, {"assembly", s.Assembly},
	}
}

// Kinds names the locations that are shown to users.
func Kinds() []string {
	var kinds []string
	for _, location := range (Set{}).named() {
		kinds = append(kinds, location.kind)
	}
	return kinds
}

// WriteText lists the targets for people. display gives the name under which a project is shown.
func WriteText(w io.Writer, targets []Target, display func(path string) string) error {
	out := bufio.NewWriter(w)
	for i, target := range targets {
		if i > 0 {
			fmt.Fprintln(out)
		}
		heading := display(target.Project)
		if target.Framework != "" {
			heading += " (" + target.Framework + ")"
		}
		fmt.Fprintln(out, report.SafeLine(heading))
		for _, location := range target.named() {
			text := cmp.Or(location.Path, "none")
			if location.Unknown != nil {
				text = "unknown: " + location.Unknown.Reason
			}
			fmt.Fprintln(out, report.SafeLine(fmt.Sprintf("  %-12s  %s", location.kind, text)))
		}
	}
	return out.Flush()
}

// WriteJSON lists the targets for programs. A location is in paths, or in unknown, or the project has none.
func WriteJSON(w io.Writer, targets []Target) error {
	type entry struct {
		Project   string            `json:"project"`
		Framework string            `json:"framework"`
		Paths     map[string]string `json:"paths"`
		Unknown   map[string]string `json:"unknown"`
	}
	entries := make([]entry, len(targets))
	for i, target := range targets {
		entries[i] = entry{target.Project, target.Framework, map[string]string{}, map[string]string{}}
		for _, location := range target.named() {
			if location.Unknown != nil {
				entries[i].Unknown[location.kind] = location.Unknown.Reason
			} else if location.Path != "" {
				entries[i].Paths[location.kind] = location.Path
			}
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(map[string][]entry{"targets": entries})
}

// WriteOne prints the one path of a kind that all the targets have. A script would use whatever is printed, so if
// there is no such path it prints nothing and fails.
func WriteOne(w io.Writer, targets []Target, kind string) error {
	var only string
	for _, target := range targets {
		at := diag.Position{File: target.Project}
		for _, location := range target.named() {
			switch {
			case location.kind != kind:
			case location.Unknown != nil:
				return diag.Errorf(at, "the %s path is unknown: %s", kind, location.Unknown.Reason)
			case location.Path == "":
				return diag.Errorf(at, "the project has no %s path", kind)
			case only != "" && only != location.Path:
				return diag.Errorf(diag.Position{}, "there is more than one %s path: %s and %s", kind, only, location.Path).
					WithRemedy("name one project, and one of its frameworks with -f")
			default:
				only = location.Path
			}
		}
	}
	_, err := fmt.Fprintln(w, only)
	return err
}
