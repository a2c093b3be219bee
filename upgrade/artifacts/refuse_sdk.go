package artifacts

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/globaljson"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/textfile"
)

// refuseOldSDKs refuses a repository that is built with an SDK which lacks the layout: the new paths would never appear.
func (c *conversion) refuseOldSDKs(ctx context.Context) error {
	pinned, err := c.checkGlobalJSON()
	if err != nil || len(c.movers()) == 0 {
		return err
	}
	query := textfile.Query{Needles: []string{"setup-dotnet", "usedotnet", "/sdk:"}, Skip: isNotConfiguration}
	_, err = textfile.Scan(ctx, c.scanner, query, func(f *textfile.File) (struct{}, error) {
		switch m := c.imageOf(f); {
		case m != nil:
			c.checkDockerfile(m)
		case !pinned: // otherwise an older SDK is installed only for its runtime
			c.checkJobs(f)
			c.checkImages(f)
		}
		return struct{}{}, nil
	})
	return err
}

// checkGlobalJSON reports whether a global.json holds every project to an SDK that has the layout.
func (c *conversion) checkGlobalJSON() (bool, error) {
	finder, pinned := globaljson.NewFinder(c.Original.Tree), true
	for _, p := range c.movers() {
		file, err := finder.Nearest(p.dir())
		if err != nil {
			return false, err
		}
		switch {
		case file == nil || file.Version == "":
			pinned = false
		case file.Band.Major >= knowledge().FirstSDK:
		case strings.EqualFold(file.RollForward, "latestMajor"):
			pinned = false
			c.warn(file.VersionAt, "old-sdk",
				fmt.Sprintf("global.json accepts SDK %s, which ignores the layout. The new paths appear only with SDK %d or later.",
					file.Version, knowledge().FirstSDK),
				"Raise the version.")
		default:
			c.refuseSDK(file.VersionAt, "global.json pins", file.Version)
		}
	}
	return pinned, nil
}

func (c *conversion) refuseSDK(at diag.Position, who, version string) {
	first := knowledge().FirstSDK
	remedy := fmt.Sprintf("build with SDK %d or later, which also builds older frameworks", first)
	if folder := filepath.Dir(at.File); c.losesOutput(folder) {
		remedy += ", or keep the projects here as they are with --exclude " + c.rel(folder)
	}
	c.refuse(at, "old-sdk", fmt.Sprintf("%s SDK %s, and the layout needs SDK %d or later.", who, version, first), remedy)
}

// isOldSDK reports whether a version is known to lack the layout.
func isOldSDK(version string) bool {
	major, _, _ := strings.Cut(strings.TrimSpace(version), ".")
	number, err := strconv.Atoi(major)
	return err == nil && number < knowledge().FirstSDK
}

// checkJobs refuses a job that installs only old SDKs, and warns of one that does so in some legs of its matrix. With
// several SDKs, the newest builds.
func (c *conversion) checkJobs(f *textfile.File) {
	for steps := range f.Root().Walk {
		if steps.Key != "steps" || steps.Shape != textfile.List {
			continue
		}
		var first *textfile.Node
		var old []string
		alwaysNew, sometimesNew := false, false
		for _, step := range steps.Items() {
			for node := range installedBy(step).Walk {
				if node.Word() == nil {
					continue
				}
				legs := f.Expand(node.Word())
				oldLegs := oldOnes(legs)
				first, old = cmp.Or(first, node), lists.AppendNew(old, oldLegs...)
				alwaysNew, sometimesNew = alwaysNew || len(oldLegs) == 0, sometimesNew || len(oldLegs) < len(legs)
			}
		}
		switch versions := strings.Join(old, " and "); {
		case first == nil || alwaysNew:
		case sometimesNew:
			c.warn(f.Position(first.Start), "old-sdk",
				fmt.Sprintf("This job may install only SDK %s, which ignores the layout. The new paths do not appear then.", versions),
				fmt.Sprintf("Install SDK %d or later beside it.", knowledge().FirstSDK))
		default:
			c.refuseSDK(f.Position(first.Start), "This job installs", versions)
		}
	}
}

// oldOnes picks the lists of versions that have only old SDKs.
func oldOnes(lists []*textfile.Word) []string {
	var old []string
	for _, list := range lists {
		versions := strings.Fields(list.Text)
		if len(versions) > 0 && !slices.ContainsFunc(versions, func(version string) bool { return !isOldSDK(version) }) {
			old = append(old, strings.Join(versions, " and "))
		}
	}
	return old
}

// installedBy is the node in which a step names the SDKs that it installs, or nil.
func installedBy(step *textfile.Node) *textfile.Node {
	switch {
	case strings.HasPrefix(step.Get("uses").String(), "actions/setup-dotnet"):
		return step.Get("with", "dotnet-version")
	case strings.HasPrefix(textfile.Fold(step.Get("task").String()), "usedotnet@") && step.Get("inputs", "packageType").String() != "runtime":
		return step.Get("inputs", "version")
	}
	return nil
}

var sdkImage = pattern(`dotnet/(?:core/|nightly/)?sdk:([\w.]+)`)

// checkImages refuses a file that runs only old SDK images.
func (c *conversion) checkImages(f *textfile.File) {
	text := f.Text.String()
	images := slices.DeleteFunc(sdkImage().FindAllStringSubmatchIndex(text, -1), func(at []int) bool { return f.InComment(at[0]) })
	if len(images) > 0 && !slices.ContainsFunc(images, func(at []int) bool { return !isOldSDK(text[at[2]:at[3]]) }) {
		c.refuseSDK(f.Position(images[0][0]), "This image has", text[images[0][2]:images[0][3]])
	}
}

// checkDockerfile refuses an old SDK image that would get the props file. One that does not builds as it did.
func (c *conversion) checkDockerfile(m *image) {
	for _, stage := range m.file.Docker().Stages {
		base := stage
		for base.Parent != nil {
			base = base.Parent
		}
		if len(base.From.Args) == 0 || !slices.ContainsFunc(c.movers(), func(p *project) bool { return c.getsLayout(m, stage, p) }) {
			continue
		}
		for _, name := range m.file.Expand(base.From.Args[0]) {
			if image := sdkImage().FindStringSubmatch(name.Text); image != nil && isOldSDK(image[1]) {
				c.refuseSDK(m.file.Position(base.From.Start), "This image has", image[1])
			}
		}
	}
}
