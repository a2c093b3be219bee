package companion

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/textfile"
	"dotnet-base/upgrade/plan"
)

// image is a reference to one of .NET's container images, in any registry.
type image struct {
	repository string // such as dotnet/sdk
	// The tag is prefix, version and variant: "1-", "8.0" and "-jammy". The first is only that of a dev container.
	prefix, variant string
	version         token
	release         release
	hasDigest       bool
	whole           token
}

var imagePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:^|[/\s}])(dotnet/(?:nightly/)?(?:sdk|aspnet|runtime-deps|runtime)|devcontainers/dotnet)` +
		`(?::(\d-)?(\d+\.\d+(?:\.\d+)?(?:-(?:preview|rc)(?:\.\d+)?)?)(-[\w.${}()-]+)?)?(@sha256:)?`)
})

func imagesIn(word *textfile.Word) []image {
	var images []image
	for _, at := range imagePattern().FindAllStringSubmatchIndex(word.Text, -1) {
		part := func(i int) token { return token{word, max(0, at[2*i]), max(0, at[2*i+1])} }
		v, _ := parseVersion(strings.Split(part(3).text(), "-")[0])
		found := image{
			repository: strings.Replace(part(1).text(), "nightly/", "", 1), prefix: part(2).text(), version: part(3), release: v.release,
			variant: part(4).text(), hasDigest: part(5).text() != "", whole: token{word, at[2], at[1]},
		}
		if found.hasDigest || found.version.text() != "" {
			images = append(images, found)
		}
	}
	return images
}

func (i image) hasSDK() bool {
	return i.repository == "dotnet/sdk" || i.repository == "devcontainers/dotnet"
}

// imageUse is what an image is for.
type imageUse struct {
	// built are the projects that its SDK builds, and run those that its runtime runs.
	built, run group
	pin        sdkPin
	testsIn    bool // projects also run in the SDK's image
}

// followImages moves the tags of .NET's images, wherever a file of known syntax names one.
func followImages(p *page) {
	for _, word := range p.file.Words() {
		mayBeImage := strings.Contains(word.Text, "dotnet") || slices.Contains([]string{"from", "image", "container", "containerbaseimage"}, strings.ToLower(word.Key))
		if word.InComment || !mayBeImage || word.Key == "ARG" && p.servesFrom(word) {
			continue
		}
		for _, expanded := range p.file.Expand(word) {
			for _, found := range imagesIn(expanded) {
				p.followImage(found, p.useOf(word))
			}
		}
	}
	for _, instruction := range instructionsOf(p.file) {
		if from := instruction.Flag("from"); from != nil {
			for _, expanded := range p.file.Expand(from) {
				for _, found := range imagesIn(expanded) {
					p.followImage(found, p.useOfDockerfile(p.file))
				}
			}
		}
	}
}

// servesFrom reports whether a word is among the arguments of a Dockerfile that only FROM can see.
func (p *page) servesFrom(word *textfile.Word) bool {
	return p.file.Docker() != nil && word.Start < p.file.Docker().Stages[0].From.Start
}

// followBuildArguments moves the versions that a compose file or a dev container passes to a Dockerfile's FROM.
func followBuildArguments(p *page) {
	for build := range p.file.Root().Walk {
		if build.Key != "build" || build.Get("args") == nil {
			continue
		}
		path, _, ok := textfile.BuildOf(build, p.folder())
		if p.file.Kind == textfile.DevContainer {
			path, ok = filepath.Join(p.folder(), build.Get("dockerfile").String()), true
		}
		dockerfile, err := p.scanner.Open(path)
		if !ok || err != nil || dockerfile.Docker() == nil {
			continue
		}
		for _, stage := range dockerfile.Docker().Stages {
			for _, word := range stage.From.Args {
				for _, found := range imagesIn(dockerfile.ExpandWithArgs(word, build.Get("args"))[0]) {
					if len(found.version.spans()) > 0 {
						p.followImage(found, p.useOfDockerfile(dockerfile))
					}
				}
			}
		}
	}
}

func (p *page) useOf(word *textfile.Word) imageUse {
	if p.file.Docker() != nil {
		return p.useOfDockerfile(p.file)
	}
	if job := jobOf(word.Node); job != nil {
		commands := p.commandsUnder(job)
		built, pin := p.workOf(commands)
		return imageUse{built: built, run: built, pin: pin, testsIn: runsProjects(commands)}
	}
	near := p.projects.near(p.folder())
	pin, _ := p.pinFor(p.folder())
	use := imageUse{built: near, run: near, pin: pin, testsIn: p.file.Kind == textfile.DevContainer}
	if word.Command != nil && verbOf(word.Command) != "" {
		use.run = p.builtBy(word.Command)
	}
	return use
}

func (p *page) useOfDockerfile(file *textfile.File) imageUse {
	commands, context := file.Commands(), file.Docker().Context
	started, near := p.startedBy(commands), p.projects.near(filepath.Dir(file.Path))
	use := imageUse{built: firstOf(p.builtByAll(commands), started, near), testsIn: runsProjects(commands)}
	use.run = firstOf(p.builtByAll(commands, "publish"), started, use.built)
	if pin, folder := p.pinFor(context); folder == context {
		use.pin = pin // one further up is not copied in
	}
	return use
}

func firstOf(groups ...group) group {
	for _, g := range groups {
		if len(g) > 0 {
			return g
		}
	}
	return nil
}

func instructionsOf(file *textfile.File) []*textfile.Instruction {
	var instructions []*textfile.Instruction
	if docker := file.Docker(); docker != nil {
		for _, stage := range docker.Stages {
			instructions = append(instructions, stage.Instructions...)
		}
	}
	return instructions
}

// followImage moves an SDK if what it builds needs the new one, and a runtime if what it runs has left the old one.
func (p *page) followImage(i image, use imageUse) {
	switch {
	case !i.release.before(p.target):
	case i.hasSDK() && (use.built.changed() || use.pin.moved()):
		if p.moveImage(i) && use.testsIn && use.built.targets(i.release) {
			p.reportMissingRuntime(i.version, i.release, "Install that runtime in the image as well.")
		}
	case i.hasSDK() || !use.run.changed():
		p.keep(i.whole)
	case !use.run.targets(i.release):
		p.moveImage(i)
	default:
		p.hold(i.version)
	}
}

func (p *page) moveImage(i image) bool {
	known := imageReleases()[p.target.String()]
	p.reportImageChanges(i)
	floating := i.prefix + p.target.String() + i.variant
	switch name := strings.TrimSuffix(i.whole.text(), "@sha256:"); {
	case i.hasDigest:
		p.refuseImage(i, "image-digest", fmt.Sprintf("%s is pinned to a digest, which decides whatever the tag says, so it stays.", name),
			fmt.Sprintf("Look up the digest of %s:%s, and change the tag and the digest together.", i.repository, floating))
		return false
	case i.prefix+i.variant != "" && !matchesAny(known.Tags[i.repository], floating):
		p.refuseImage(i, "image-variant", fmt.Sprintf("%s stays, because %s is not a tag that is known to exist.", name, floating),
			fmt.Sprintf("Choose another system or variant; %s:%s is the default.", i.repository, p.target))
		return false
	}
	text := p.target.String()
	if slices.Contains(p.oldSDKs, i.version.text()) && i.repository == "dotnet/sdk" {
		text = p.sdk.String() // it was kept in step with global.json
	} else if strings.Count(i.version.text(), ".") > 1 {
		p.reportOn(i.version, plan.Finding{
			Rule: "image-patch", Severity: plan.Note, Remedy: "Pin the current patch again if you want to.",
			Message: fmt.Sprintf("The tag named the patch %s. It now follows the latest of %s.", i.version.text(), p.target),
		})
	}
	if known.Unverified || known.Tags == nil {
		p.reportOn(i.version, plan.Finding{
			Rule: "image-unverified", Severity: plan.Warning, Remedy: "Check that it exists. A preview's tag has -preview after the version.",
			Message: fmt.Sprintf("The tag %s is not on this tool's list of published ones.", floating),
		})
	}
	return p.replace("image tag", i.version, text)
}

func (p *page) refuseImage(i image, rule, message, remedy string) {
	p.keep(i.whole)
	p.reportOn(i.whole, plan.Finding{Rule: rule, Severity: plan.Warning, Message: message, Remedy: remedy})
}

// reportImageChanges tells, once for a file, of what the releases on the way do differently.
func (p *page) reportImageChanges(i image) {
	for _, name := range slices.Sorted(maps.Keys(imageReleases())) {
		v, _ := parseVersion(name)
		if i.release == (release{}) || !i.release.before(v.release) || p.target.before(v.release) {
			continue
		}
		for _, change := range imageReleases()[name].Changes {
			if !slices.Contains(change.Repositories, i.repository) || change.BareTagOnly && i.variant != "" || slices.Contains(p.told, change.Rule) {
				continue
			}
			p.told = append(p.told, change.Rule)
			severity, text := plan.Note, textfile.Fold(p.file.Text.String())
			if containsAny(text, change.WarnIf...) || change.WarnUnless != nil && !containsAny(text, change.WarnUnless...) {
				severity = plan.Warning
			}
			p.reportOn(i.whole, plan.Finding{Rule: change.Rule, Severity: severity, Message: change.Message, Remedy: change.Remedy, URL: change.URL})
		}
	}
}

func (p *page) reportMissingRuntime(at token, r release, remedy string) {
	p.reportOn(at, plan.Finding{
		Rule: "runtime-not-installed", Severity: plan.Warning, Remedy: remedy,
		Message: fmt.Sprintf("The .NET %s runtime came with the SDK that this no longer installs, and some projects still target it.", r),
	})
}
