package artifacts

import (
	"encoding/json"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
)

// history lists the instructions that have made a stage, its parents' first.
func history(stage *textfile.Stage) []*textfile.Instruction {
	if stage == nil {
		return nil
	}
	return slices.Concat(history(stage.Parent), stage.Instructions)
}

// brings reports whether one of the instructions puts a file of the repository into the image.
func (c *conversion) brings(docker *textfile.Docker, instructions []*textfile.Instruction, file string) bool {
	if !within(docker.Context, file) {
		return false
	}
	name := relative(docker.Context, file)
	return slices.ContainsFunc(instructions, func(in *textfile.Instruction) bool {
		return slices.ContainsFunc(sourcesOf(in), func(source string) bool { return matchesOrHolds(source, name) })
	}) && !c.isDockerIgnored(docker.Context, name)
}

// sourcesOf lists what an instruction takes from the build context.
func sourcesOf(in *textfile.Instruction) []string {
	var sources []string
	if _, fromImage := in.Flags["from"]; (in.Name == "COPY" || in.Name == "ADD") && !fromImage && len(in.Args) > 1 {
		for _, arg := range in.Args[:len(in.Args)-1] {
			sources = append(sources, strings.ReplaceAll(arg.Text, `\`, "/"))
		}
	}
	if mount := in.Flags["mount"]; mount != "" && !strings.Contains(mount, "from=") &&
		(strings.Contains(mount, "type=bind") || !strings.Contains(mount, "type=")) {
		source := "."
		for option := range strings.SplitSeq(mount, ",") {
			if name, value, _ := strings.Cut(option, "="); name == "source" || name == "src" {
				source = value
			}
		}
		sources = append(sources, source)
	}
	return sources
}

// matchesOrHolds reports whether a Docker pattern matches a path of the context, or a folder above it.
func matchesOrHolds(pattern, name string) bool {
	pattern = strings.TrimPrefix(path.Clean("/"+pattern), "/")
	for ; name != "."; name = path.Dir(name) {
		if matched, _ := doublestar.Match(pattern, name); matched { // a malformed pattern matches nothing
			return true
		}
	}
	return pattern == ""
}

// imageGetsLayout reports whether the props file that switches the layout on for a project is copied into a stage.
func (c *conversion) imageGetsLayout(docker *textfile.Docker, stage *textfile.Stage, p *project) bool {
	return c.brings(docker, history(stage), c.switchFile(p))
}

// copyPropsIntoImage sees to it that every dotnet command of an image has the layout if any has. A restore without it
// writes to obj, where a later build with it does not look (NETSDK1004).
func (c *conversion) copyPropsIntoImage(f *textfile.File) {
	docker := f.Docker()
	added := map[*textfile.Instruction][]string{}
	for _, stage := range docker.Stages {
		steps := history(stage)
		for i, step := range steps {
			if step.Name != "RUN" || !slices.ContainsFunc(step.Commands, isBuildCommand) {
				continue
			}
			for _, file := range c.missingFiles(docker, stage, steps[:i+1]) {
				if !slices.ContainsFunc(steps[:i+1], func(in *textfile.Instruction) bool { return slices.Contains(added[in], file) }) {
					added[step] = append(added[step], file)
					c.insertCopy(f, stage, steps[:i+1], file)
				}
			}
		}
	}
}

// missingFiles lists what the projects that are in the image after some steps need for the layout, and lack. The props
// file brings the files that it imports along, and the package versions that its references need.
func (c *conversion) missingFiles(docker *textfile.Docker, stage *textfile.Stage, steps []*textfile.Instruction) []string {
	var missing []string
	for _, p := range c.movers() {
		if !c.brings(docker, steps, p.path) || !c.imageGetsLayout(docker, stage, p) {
			continue
		}
		hasProps := c.brings(docker, steps, c.switchFile(p))
		for _, file := range p.newFiles {
			isNeeded := !c.exists(file) || !hasProps && c.brings(docker, history(stage), file)
			if isNeeded && !c.brings(docker, steps, file) {
				missing = appendNew(missing, file)
			}
		}
	}
	return missing
}

// insertCopy adds a COPY before the last of the steps.
func (c *conversion) insertCopy(f *textfile.File, stage *textfile.Stage, steps []*textfile.Instruction, file string) {
	run, context := steps[len(steps)-1], f.Docker().Context
	folder, known := stage.Inner(filepath.Dir(file))
	source := relative(context, file)
	if !known || !within(context, file) || c.isDockerIgnored(context, source) {
		c.warn(f.Position(run.Start), "docker-props", fmt.Sprintf("This command needs %s, and no COPY can be added for it.", c.rel(file)),
			"copy the file into the image before this line, at its place above the projects")
		return
	}
	if run.WorkDir != "" && within(filepath.FromSlash(run.WorkDir), filepath.FromSlash(folder)) {
		folder = relative(run.WorkDir, folder)
	}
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
