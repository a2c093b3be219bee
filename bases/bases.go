// Package bases reads Base files, which say what every build default is in one .NET release, and Type files, which
// say what a kind of project needs.
package bases

// Version is an SDK feature band, such as 10.0.100. The zero Version is lower than every other.
type Version struct{ Major, Minor, Band int }

// ParseVersion reads 10, 10.0, 10.0.100, 10.0.1xx, 10.0.103 and 10.0.100-rc.1, all as one Version.
func ParseVersion(text string) (Version, error) { panic("TODO") }

func (v Version) String() string { panic("TODO") }

// Compare orders versions.
func (v Version) Compare(w Version) int { panic("TODO") }

// Trigger says what brings a changed default to a project that declares no Base.
type Trigger string

// The triggers.
const (
	ByFramework     Trigger = "framework"
	BySDK           Trigger = "sdk"
	ByAnalysisLevel Trigger = "level"
	ByTemplate      Trigger = "template"
)

// Kind is one word of the AppliesTo vocabulary, such as "executable" or "web".
type Kind string

// The kinds that no property reveals. The caller decides them from a project's items and files.
const (
	HasEmbeddedResources  Kind = "embedded-resources"
	HasHTTPFeed           Kind = "http-feed"
	HasVersionlessPackage Kind = "versionless-package"
	HasSourceLinkPackage  Kind = "source-link-package"
)

// Condition is the MSBuild condition that holds for projects of this kind, or "" if no property reveals it.
func (k Kind) Condition() string { panic("TODO") }

// Scope is an AppliesTo attribute. The zero Scope takes in every project.
type Scope struct{}

// Includes reports whether a project is in scope, given which kinds it is of.
func (s Scope) Includes(is func(Kind) bool) bool { panic("TODO") }

// Default is one property of a Base.
type Default struct {
	Name, Value string
	Since       Version // the Base that gave it this value
	Trigger     Trigger
	AppliesTo   Scope
	Advice      bool // a pin would do harm or nothing, so the change is only reported
	Security    bool // the old value gives up a protection
	ProjectOnly bool // a pin works only in the project's body
	PerProject  bool // restore reads it once for all frameworks, so a pin takes no condition
	Description string
	URL         string
}

// Base is the defaults of one band. A name may occur more than once, for different kinds of project.
type Base struct {
	Version    Version
	Framework  string // such as net10.0
	Defaults   []Default
	Unverified bool   // not checked against a real SDK
	BreaksURL  string // the release's list of breaking changes, most of which have no switch
}

// Change is a Default together with the value that it replaces.
type Change struct {
	Default
	Old string // what restores the earlier behaviour; "" if no value does
}

// Property is a name and its value.
type Property struct{ Name, Value string }

// Type is a kind of project: an SDK and a few properties.
type Type struct {
	Name, Sdk  string
	Platform   string // the suffix for the Base's framework, such as "-windows"
	Properties []Property
}

// Set is the Bases and Types that a run knows. It is immutable.
type Set struct{}

// BuiltIn is the Set that ships with the tool.
func BuiltIn() *Set { panic("TODO") }

// Load reads the Bases in dir in place of the built-in ones. Types stay built in unless dir has some.
func Load(dir string) (*Set, error) { panic("TODO") }

// Bases lists the Bases from oldest to newest.
func (s *Set) Bases() []*Base { panic("TODO") }

// Base finds the Base of a band: its own file, else the nearest lower one of the same major version.
func (s *Set) Base(version Version) (*Base, error) { panic("TODO") }

// Types lists the Types by name.
func (s *Set) Types() []*Type { panic("TODO") }

// Type finds a Type by its name in any letter case.
func (s *Set) Type(name string) (*Type, error) { panic("TODO") }

// Changes lists the defaults that move after from, up to and including to. A default that moves several times is one
// Change, from its first value to its last. Neither version needs a Base of its own: from may be 3.1 or 5.0.
// TargetFramework is not among them.
func (s *Set) Changes(from, to Version) []Change { panic("TODO") }
