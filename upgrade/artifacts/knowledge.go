package artifacts

import (
	_ "embed"
	"encoding/json"
	"regexp"
	"slices"
	"sync"
)

//go:embed knowledge.json
var knowledgeFile []byte

// facts are what is known about SDK releases and other tools.
type facts struct {
	// FirstSDK is the major version of the first SDK that has the layout.
	FirstSDK int
	// LayoutProperties are those, besides paths, that the SDK or the conversion sets for the layout.
	LayoutProperties []string
	Platforms        []string
	// RuntimeSystems and RuntimeArchitectures are the first and last parts of a runtime identifier.
	RuntimeSystems, RuntimeArchitectures []string
	// Rivals are SDKs and packages that rule the layout out.
	Rivals []advice
	// Tools are known to break.
	Tools []tool
	// Scanners are the names, in lower case, by which scripts call tools that look for the assets file.
	Scanners []string
}

func (f *facts) tool(name string) tool {
	return f.Tools[slices.IndexFunc(f.Tools, func(t tool) bool { return t.Name == name })]
}

type advice struct{ Name, Message, Remedy, URL string }

// tool is found by exactly one of Packages, Item and Condition.
type tool struct {
	advice
	Packages []string
	// FixedIn is the first version of the packages that works, or "" if none is known to.
	FixedIn string
	Item    string
	// Condition is in MSBuild's syntax.
	Condition string
	// OnlyANote is set if there is nothing to do about it.
	OnlyANote bool
}

var knowledge = sync.OnceValue(func() *facts {
	var known facts
	if err := json.Unmarshal(knowledgeFile, &known); err != nil {
		panic("knowledge.json: " + err.Error())
	}
	return &known
})

// lazyPattern is a regular expression that is compiled when it is first used, which keeps it out of the start-up time.
type lazyPattern func() *regexp.Regexp

func pattern(expression string) lazyPattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
