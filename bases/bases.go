// Package bases reads Base files, which say what every build default is in one .NET release, and Type files, which
// say what a kind of project needs.
package bases

// Trigger says what brings a changed default to a project that declares no Base.
type Trigger string

// The triggers.
const (
	ByFramework     Trigger = "framework"
	BySDK           Trigger = "sdk"
	ByAnalysisLevel Trigger = "level"
	ByTemplate      Trigger = "template"
)

// Supply says when declaring a Base assigns a default's value, rather than leaving it to the SDK.
type Supply string

// The ways to supply a value.
const (
	Always           Supply = "always"
	OnNewerFramework Supply = "newer-framework" // only to hold back a framework that is newer than the Base's
	Never            Supply = "never"           // the SDK or the runtime arrives at it wherever it can be taken
)

// Default is one property of a Base.
type Default struct {
	Name, Value string
	Since       Version // the Base that gave it this value
	Trigger     Trigger
	AppliesTo   Scope
	Supply      Supply
	Advice      bool // a pin would do harm or nothing, so the change is only reported
	Security    bool // the old value gives up a protection
	ProjectOnly bool // a pin works only in the project's body
	PerProject  bool // restore reads it once for all frameworks, so a pin takes no condition
	PerSolution bool // the dotnet command refuses a solution whose projects disagree about it
	Inert       bool // a pin does no harm to the projects that AppliesTo leaves out, so a shared file may carry it
	Description string
	URL         string

	previous *string // the Previous attribute, if there is one
}

// Base is the defaults of one band. A name may occur more than once, for different kinds of project.
type Base struct {
	Version    Version
	Framework  string // such as net10.0
	Defaults   []Default
	Unverified bool   // not checked against a real SDK
	BreaksURL  string // the release's list of breaking changes, most of which have no switch

	expiries []expiry
}

// Property is a name and its value.
type Property struct{ Name, Value string }

// Type is a kind of project: an SDK and a few properties.
type Type struct {
	Name, Sdk   string
	Platform    string // the suffix for the Base's framework, such as "-windows"
	Properties  []Property
	Description string
}
