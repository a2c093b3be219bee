package artifacts

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/globaljson"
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
		switch {
		case f.Kind == textfile.Dockerfile && f.Editable():
			c.checkDockerfile(f)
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
				fmt.Sprintf("global.json accepts SDK %s, which ignores the layout. The new paths appear only with SDK %d or later.", file.Version, knowledge().FirstSDK),
				"raise the version")
		default:
			c.refuseSDK(file.VersionAt, "global.json pins", file.Version)
		}
	}
	return pinned, nil
}

func (c *conversion) refuseSDK(at diag.Position, who, version string) {
	first := knowledge().FirstSDK
	c.refuse(at, "old-sdk", fmt.Sprintf("%s SDK %s, and the layout needs SDK %d or later.", who, version, first),
		fmt.Sprintf("build with SDK %d or later, which also builds older frameworks, then run again", first))
}

// isOldSDK reports whether a version is known to lack the layout.
func isOldSDK(version string) bool {
	major, _, _ := strings.Cut(strings.TrimSpace(version), ".")
	number, err := strconv.Atoi(major)
	return err == nil && number < knowledge().FirstSDK
}

// checkJobs refuses a job that installs only old SDKs. With several, the newest builds.
func (c *conversion) checkJobs(f *textfile.File) {
	for steps := range f.Root().Walk {
		if steps.Key != "steps" || steps.Shape != textfile.List {
			continue
		}
		var first *textfile.Node
		var versions []string
		for _, step := range steps.Items() {
			for node := range installedBy(step).Walk {
				if node.IsScalar() {
					versions = append(versions, strings.Fields(node.Text)...)
					first = cmp.Or(first, node)
				}
			}
		}
		if len(versions) > 0 && !slices.ContainsFunc(versions, func(version string) bool { return !isOldSDK(version) }) {
			c.refuseSDK(f.Position(first.Start), "This job installs", strings.Join(versions, " and "))
		}
	}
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
func (c *conversion) checkDockerfile(f *textfile.File) {
	docker := f.Docker()
	for _, stage := range docker.Stages {
		base := stage
		for base.Parent != nil {
			base = base.Parent
		}
		if len(base.From.Args) == 0 || !slices.ContainsFunc(c.movers(), func(p *project) bool { return c.imageGetsLayout(docker, stage, p) }) {
			continue
		}
		if image := sdkImage().FindStringSubmatch(withDefaults(base.From.Args[0].Text, docker.Globals)); image != nil && isOldSDK(image[1]) {
			c.refuseSDK(f.Position(base.From.Start), "This image has", image[1])
		}
	}
}

// withDefaults fills in the default values of a Dockerfile's arguments.
func withDefaults(text string, globals []*textfile.Instruction) string {
	for _, global := range slices.Backward(globals) {
		for _, arg := range global.Args {
			if name, value, found := strings.Cut(arg.Text, "="); found {
				text = strings.NewReplacer("${"+name+"}", value, "$"+name, value).Replace(text)
			}
		}
	}
	return text
}
