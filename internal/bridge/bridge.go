// Package bridge generates the .base folder: ordinary MSBuild that makes Base and Type work on today's SDK.
package bridge

import (
	"embed"
	"strings"
	"sync"
	"text/template"

	"dotnet-base/bases"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/rewrite"
)

// Folder is the name of the generated folder.
const Folder = ".base"

// The generated files.
const (
	ProjectProps = "Project.props"
	BaseProps    = "Base.props"
	BaseTargets  = "Base.targets"
)

// Names lists the generated files.
func Names() []string { return []string{ProjectProps, BaseProps, BaseTargets} }

//go:embed templates
var templates embed.FS

// Bridge is the generated text for one set of Bases and Types. It is a msbuild.Bridge.
type Bridge struct {
	set   *bases.Set
	files func() map[string]*rewrite.Text
}

// New generates nothing until a file is asked for, so a run that meets no Base pays nothing. Nil is the built-in set.
func New(set *bases.Set) *Bridge {
	if set == nil {
		set = bases.BuiltIn()
	}
	return &Bridge{set, sync.OnceValue(func() map[string]*rewrite.Text { return generate(set) })}
}

// File returns a generated file by its name in the folder, or nil.
func (b *Bridge) File(name string) *rewrite.Text { return b.files()[name] }

// CheckBase says why version names no Base, or returns nil.
func (b *Bridge) CheckBase(version string) error {
	band, err := bases.ParseVersion(version)
	if err == nil {
		_, err = b.set.Base(band)
	}
	return err
}

// SdkOfType gives the SDK that a Type needs.
func (b *Bridge) SdkOfType(name string) (string, error) {
	t, err := b.set.Type(strings.TrimSpace(name))
	if err != nil {
		return "", err
	}
	return t.Sdk, nil
}

func generate(set *bases.Set) map[string]*rewrite.Text {
	escapes := template.FuncMap{
		"xml": strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace,
		"comment": func(text string) string {
			for strings.Contains(text, "--") {
				text = strings.ReplaceAll(text, "--", "- -")
			}
			return text
		},
	}
	parsed := template.Must(template.New("").Funcs(escapes).ParseFS(templates, "templates/*"))
	content := contentOf(set)
	files := map[string]*rewrite.Text{}
	for _, name := range Names() {
		var body strings.Builder
		if err := parsed.ExecuteTemplate(&body, name, content); err != nil {
			panic(err) // no input can cause it
		}
		files[name] = rewrite.NewText(stamp(body.String()))
	}
	return files
}

const optOutPrefix = "BaseSets"

// OptOut names the property that, when it is false, makes a Base leave another one to the SDK. It is how a project
// keeps a value that no pin can spell: an empty one, or one that differs from framework to framework.
func OptOut(property string) string { return optOutPrefix + property }

// Shield is the opt-out that turns the whole Base off.
const Shield = optOutPrefix + "Anything"

// IsOptOut reports whether a name is one that OptOut gives.
func IsOptOut(property string) bool { return strings.HasPrefix(property, optOutPrefix) }

// Hook is the SDK's list of imports through which Base.targets is read.
const Hook = "BeforeMicrosoftNETSdkTargets"

// OldestSDK is the first release whose SDK is known to build with the bridge.
const OldestSDK = 6

// IsCutShort reports whether an evaluation has applied a Base without reading Base.targets, which stops a real build.
func IsCutShort(e *msbuild.Evaluation) bool {
	return e.Property("_Base").Text != "" && e.Property("_BaseTargetsRead").Origin == msbuild.Unset
}

// IsReserved reports whether the bridge and its wiring break if the user's files set a property.
func IsReserved(property string) bool {
	return lists.IsOneOf(property, "BaseFile", "BaseVersion", "BaseProjectRead", "BaseProjectType")
}

// IsPlumbing reports whether a property only serves the bridge and its wiring, and so says nothing about a build.
func IsPlumbing(property string) bool {
	return IsOptOut(property) || IsReserved(property) || lists.IsOneOf(property, "BaseTargetPlatform", Hook, "DirectoryBuildPropsPath")
}
