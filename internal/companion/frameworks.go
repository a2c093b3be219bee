package companion

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/textfile"
	"dotnet-base/upgrade/plan"
)

// frameworkPattern finds a name at the start of a word, or after "_" as in the artifacts layout's release_net8.0.
var frameworkPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|_)(net(?:coreapp)?\d+\.\d+(?:-[a-z]+[\d.]*)?)(?:$|_)`)
})

// frameworksIn lists the frameworks that a word may name, once its variables are filled in.
func (p *page) frameworksIn(word *textfile.Word) []token {
	var tokens []token
	for _, expanded := range p.expand(word) {
		if at := frameworkPattern().FindStringSubmatchIndex(expanded.Text); at != nil {
			tokens = append(tokens, token{expanded, at[2], at[3]})
		}
	}
	return tokens
}

// followFramework moves a framework's name if all the projects that it is about have dropped it.
func (p *page) followFramework(reason string, t token, about group) fate {
	result, successor := about.fateOf(t.text())
	switch {
	case result == replaced:
		p.replace(reason, t, successor)
	case result == kept, result == foreign && !p.inScope:
		p.keep(t)
	case result == joined:
		p.hold(t)
		p.beside = append(p.beside, t.spans()...)
	default:
		p.hold(t)
	}
	return result
}

// followFrameworkOptions follows -f, --framework and the TargetFramework property on the command lines that build.
func followFrameworkOptions(p *page) {
	for _, command := range p.file.Commands() {
		if verbOf(command) == "" {
			continue
		}
		value, found := ownWords(command).Option("-f", "--framework",
			"-p:TargetFramework", "/p:TargetFramework", "-property:TargetFramework", "/property:TargetFramework", "--property:TargetFramework")
		if !found {
			continue
		}
		built, tokens := p.builtBy(command), p.frameworksIn(value)
		for _, t := range tokens {
			result, successor := built.fateOf(t.text())
			switch hasLeg := slices.ContainsFunc(tokens, func(other token) bool { return other.text() == successor }); {
			case result == joined && hasLeg:
				p.keep(t)
			case result == joined && p.legOf(t) != nil:
				p.addLeg(t, successor)
			case hasLeg:
				p.hold(t) // two legs would be the same
			default:
				p.followFramework("framework option", t, built)
			}
		}
	}
}

// followPublishProfile follows the framework that a profile publishes.
func followPublishProfile(p *page) {
	if p.file.Kind != textfile.PublishProfile {
		return
	}
	for _, word := range p.file.Words() {
		if strings.EqualFold(word.Key, "TargetFramework") {
			for _, t := range p.frameworksIn(word) {
				p.followFramework("framework to publish", t, p.projects.owning(p.folder()))
			}
		}
	}
}

// followPackageLayout makes a nuspec's folders and dependency groups follow the files that it packs.
func followPackageLayout(p *page) {
	if p.file.Kind != textfile.Nuspec {
		return
	}
	packed := map[string]group{} // by framework
	for _, source := range p.file.Mentions() {
		if source.Word.Key != "file@src" {
			continue
		}
		for _, use := range p.outputUses(source) {
			name := strings.ToLower(use.text())
			packed[name] = append(packed[name], use.about...)
			p.followPackedFile(source, use)
		}
	}
	for _, word := range p.file.Words() {
		if word.Key == "group@targetFramework" && p.followFramework(pathReason, wholeOf(word), packed[strings.ToLower(word.Text)]) == joined {
			p.keep(wholeOf(word))
		}
	}
}

func (p *page) followPackedFile(source *textfile.Mention, use outputUse) {
	result, successor := use.about.fateOf(use.text())
	if result == joined {
		p.keep(use.token)
	}
	if result == joined && !strings.Contains(p.file.Text.String(), successor) && p.tellsFirst(successor) {
		p.reportOn(use.token, plan.Finding{
			Rule: "framework-not-packed", Severity: plan.Warning,
			Message: fmt.Sprintf("The package takes the output for %s, and nothing for the new %s.", use.text(), successor),
			Remedy:  "Add its files and its dependency group.",
		})
	}
	for _, target := range p.file.Mentions() {
		if target.Word.Element != source.Word.Element || target.Word.Key != "file@target" {
			continue
		}
		for _, segment := range target.Segments {
			if t := wholeOf(target.Word.Within(segment.Span)); strings.EqualFold(t.text(), use.text()) && p.followFramework(pathReason, t, use.about) == joined {
				p.keep(t)
			}
		}
	}
}
