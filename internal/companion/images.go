package companion

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/textfile"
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
		`(?::((?:dev|\d+(?:\.\d+){0,2})-)?(\d+\.\d+(?:\.\d+)?(?:-(?:preview|rc)(?:\.\d+)?)?)(-[\w.${}()-]+)?)?(@sha256:)?`)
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

func hasVariableTag(word *textfile.Word) bool {
	at := imagePattern().FindStringIndex(word.Text)
	return at != nil && strings.HasPrefix(word.Text[at[1]:], ":$")
}

func (i image) name() string { return strings.TrimSuffix(i.whole.text(), "@sha256:") }

// place is where to report the image: at the end of its tag, since variables most often supply the rest.
func (i image) place() token {
	if len(i.whole.spans()) == 1 {
		return i.whole
	}
	return token{i.whole.word, i.whole.end - 1, i.whole.end}
}

func (i image) isDevContainer() bool { return i.repository == "devcontainers/dotnet" }

func (i image) hasSDK() bool { return i.repository == "dotnet/sdk" || i.isDevContainer() }

// followImages moves the tags of .NET's images, wherever a file of known syntax names one.
func followImages(p *page) {
	for _, word := range p.file.Words() {
		isImage := slices.Contains([]string{"from", "image", "container", "containerbaseimage"}, textfile.Fold(word.Key))
		if word.InComment || !isImage && !strings.Contains(word.Text, "dotnet") || word.Key == "ARG" && p.servesFrom(word) {
			continue
		}
		for _, expanded := range p.expand(word) {
			images := imagesIn(expanded)
			for _, found := range images {
				p.followImage(found, p.useOf(word))
			}
			switch {
			case len(images) > 0:
			case hasVariableTag(expanded) && p.useOf(word).run.changed():
				p.reportSetElsewhere(wholeOf(word))
			case isImage:
				p.held = append(p.held, wholeOf(expanded).spans()...) // another product's tag, which may share a variable
			}
		}
	}
	for _, instruction := range instructionsOf(p.file) {
		if from := instruction.Flag("from"); from != nil {
			for _, expanded := range p.expand(from) {
				for _, found := range imagesIn(expanded) {
					p.followImage(found, p.useOf(from))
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
				p.followArgumentsOf(dockerfile, word, build.Get("args"))
			}
		}
	}
}

func (p *page) followArgumentsOf(dockerfile *textfile.File, from *textfile.Word, args *textfile.Node) {
	for _, expanded := range dockerfile.ExpandWithArgs(from, args) {
		images := imagesIn(expanded)
		for _, found := range images {
			if len(found.version.spans()) > 0 {
				p.followImage(found, p.useInDockerfile(dockerfile, from))
			}
		}
		if len(images) == 0 {
			p.held = append(p.held, wholeOf(expanded).spans()...)
		}
	}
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
