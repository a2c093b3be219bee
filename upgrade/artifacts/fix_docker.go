package artifacts

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/buildcontext"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
)

// image is a Dockerfile with its build context.
type image struct {
	*buildcontext.Context
	file *textfile.File
	// copied are the new folders that it copies from the host.
	copied []string
	// needsFolder is set if it copies something else from the artifacts folder, or will once a path is mended by hand.
	needsFolder bool
}

// imageOf returns nil for a file of another kind.
func (c *conversion) imageOf(f *textfile.File) *image {
	if f.Kind != textfile.Dockerfile || !f.Editable() {
		return nil
	}
	m := &image{Context: buildcontext.Of(c.Original.Tree, f), file: f}
	for _, stage := range f.Docker().Stages {
		for _, in := range stage.Instructions {
			m.needsFolder = m.needsFolder || slices.ContainsFunc(buildcontext.Sources(in), func(source string) bool {
				return ospath.Within(c.folder, filepath.Join(m.Folder, source))
			})
		}
	}
	return m
}

// getsLayout reports whether the props file that switches the layout on for a project is copied into a stage.
func (c *conversion) getsLayout(m *image, stage *textfile.Stage, p *project) bool {
	return m.Brings(buildcontext.History(stage), c.switchFile(p))
}

func builds(in *textfile.Instruction) bool {
	return in.Name == "RUN" && slices.ContainsFunc(in.Commands, isBuildCommand)
}

// copyPropsIntoImage sees to it that every dotnet command of an image has the layout if any has. A restore without it
// writes to obj, where a later build with it does not look (NETSDK1004).
func (c *conversion) copyPropsIntoImage(m *image) {
	added := map[*textfile.Instruction][]string{}
	for _, stage := range m.file.Docker().Stages {
		history := buildcontext.History(stage)
		for i, step := range history {
			if !builds(step) {
				continue
			}
			steps := history[:i+1]
			for _, file := range c.missingFiles(m, stage, steps) {
				if !slices.ContainsFunc(steps, func(in *textfile.Instruction) bool { return slices.Contains(added[in], file) }) {
					added[step] = append(added[step], file)
					c.insertCopy(m, stage, steps, file)
				}
			}
		}
	}
}

// missingFiles lists what the projects that are in the image after some steps need for the layout, and lack. The props
// file brings the files that it imports along, and the package versions that its references need.
func (c *conversion) missingFiles(m *image, stage *textfile.Stage, steps []*textfile.Instruction) []string {
	var missing []string
	for _, p := range c.movers() {
		if !m.Brings(steps, p.path) || !c.getsLayout(m, stage, p) {
			continue
		}
		hasProps := m.Brings(steps, c.switchFile(p))
		for _, file := range p.newFiles {
			isNeeded := !c.exists(file) || !hasProps && m.Brings(buildcontext.History(stage), file)
			if isNeeded && !m.Brings(steps, file) {
				missing = lists.AppendNew(missing, file)
			}
		}
	}
	return missing
}

// insertCopy adds a COPY before the last of the steps.
func (c *conversion) insertCopy(m *image, stage *textfile.Stage, steps []*textfile.Instruction, file string) {
	f, run := m.file, steps[len(steps)-1]
	folder, known := stage.Inner(filepath.Dir(file))
	if !known || !m.Holds(file) {
		c.warn(f.Position(run.Start), "docker-props", fmt.Sprintf("This command needs %s, and no COPY can be added for it.", c.rel(file)),
			"Copy the file into the image before this line, at its place above the projects.")
		return
	}
	if run.WorkDir != "" && ospath.Within(filepath.FromSlash(run.WorkDir), filepath.FromSlash(folder)) {
		folder = relative(run.WorkDir, folder)
	}
	source, _ := m.Name(file)
	arguments := []string{source, strings.TrimSuffix(folder, "/") + "/"}
	line, at := "COPY "+strings.Join(arguments, " "), f.Text.Line(run.Start).Start
	previous := steps[max(0, len(steps)-2)]
	followsCopy := previous.Name == "COPY" && !slices.ContainsFunc(f.Docker().Stages, func(s *textfile.Stage) bool {
		return previous.Start < s.From.Start && s.From.Start < run.Start
	})
	if strings.Contains(source+folder, " ") || followsCopy && strings.HasSuffix(f.Text.Slice(previous.Span), "]") {
		quoted, _ := json.Marshal(arguments) // strings always marshal
		line = "COPY " + strings.Replace(string(quoted), `","`, `", "`, 1)
	}
	edit := rewrite.Insert(at, line+f.Text.LineEnd(at))
	if followsCopy { // beside the other copies, and not under the comment of the RUN
		edit = rewrite.Insert(previous.End, f.Text.LineEnd(at)+line)
	}
	c.Edit(f.Path, "copies the props file before the restore", edit)
}

// reportClassicBuilds finds the stages that build a project without the props file, and so in the classic layout. That
// is as it was, unless a file of the project now counts on the new layout.
func (c *conversion) reportClassicBuilds(m *image) {
	for _, stage := range m.file.Docker().Stages {
		i := slices.IndexFunc(stage.Instructions, builds)
		if i < 0 {
			continue
		}
		at, history := m.file.Position(stage.Instructions[i].Start), buildcontext.History(stage)
		for _, p := range c.movers() {
			if !m.Brings(history, p.path) || c.getsLayout(m, stage, p) {
				continue
			}
			c.note(at, "docker-classic", "This image does not get "+c.rel(c.switchFile(p))+", so it builds into bin and obj, and its paths stay.")
			for _, file := range p.files {
				if _, counts := c.countsOnLayout.Load(file.Path); counts && m.Brings(history, file.Path) {
					c.warn(at, "docker-mixed", fmt.Sprintf("This image builds into bin and obj, but %s now counts on the new layout.", c.rel(file.Path)),
						"Copy "+c.rel(c.switchFile(p))+" into the image, or keep its projects as they are with --exclude.")
				}
			}
		}
	}
}
