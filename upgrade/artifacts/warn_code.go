package artifacts

import (
	"path/filepath"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/upgrade/plan"
)

var (
	// ownFolder is how a program asks where it runs, which for a test or a tool is its output folder.
	ownFolder = pattern(`\b(BaseDirectory|TestDirectory|CurrentDirectory|GetCurrentDirectory|CodeBase|StartupPath)\b|Assembly\b[^;\n]*\.Location\b`)
	climbs    = pattern(`"[\\/]*\.\.["\\/]|\.Parent\b|Parent\w*\(`)
	// longClimb is as deep as bin/Debug/net8.0.
	longClimb = pattern(`"[\\/]*(\.\.[\\/]+){2}\.\.|("\.\.",\s*){2}"\.\."`)
	// binSegment is "bin" or "obj" as one step of a path that code puts together.
	binSegment = pattern(`(Combine|Join|IndexOf|Split|Contains)\([^;\n]*"[\\/]*(bin|obj)[\\/]*"|/\s*"(bin|obj)"`)
	// binThenConfiguration is the same in any language, where only the next step tells it from /usr/bin.
	binThenConfiguration = pattern(`(?i)["'](bin|obj)["'][ \t,/]+(["'](debug|release)["']|"?\$?\w*config)`)
)

// warnOfCode finds .NET code that climbs from its own folder or names bin. Code is never rewritten.
func (c *conversion) warnOfCode(f *scannedFile) {
	if !lists.IsOneOf(filepath.Ext(f.Path), ".cs", ".csx", ".cake", ".fs", ".fsx", ".vb") {
		c.warnOfAssembledPaths(f)
		return
	}
	text, offset := f.Text.String(), 0
	for line := range strings.Lines(text) {
		start := offset + len(line) - len(strings.TrimLeft(line, " \t"))
		offset += len(line)
		switch hasDots := strings.Contains(line, ".."); {
		case strings.HasPrefix(text[start:], "//"):
		case (strings.Contains(line, "bin") || strings.Contains(line, `"obj"`)) && binSegment().MatchString(line):
			c.warnOfBin(f, start)
		case hasDots && longClimb().MatchString(line),
			(hasDots || strings.Contains(line, "Parent")) && climbs().MatchString(line) && ownFolder().MatchString(statementAround(text, start)):
			if c.runsFromMovedFolder(f.Path) {
				c.warn(f.Position(start), "code-climbs",
					"This code seems to climb out of its output folder, which no longer lies in the project.",
					"Copy what it needs to the output, or pass the folder in from the build.")
			}
		}
	}
}

// warnOfAssembledPaths finds a path to output that a script puts together from its steps.
func (c *conversion) warnOfAssembledPaths(f *scannedFile) {
	for _, at := range f.matches(binThenConfiguration, `"bin"`, `'bin'`, `"obj"`, `'obj'`) {
		c.warnOfBin(f, at[0])
	}
}

func (c *conversion) warnOfBin(f *scannedFile, offset int) {
	c.warn(f.Position(offset), "code-names-bin", "This code names bin or obj. If it means a project's, that folder has moved.",
		"Look under "+c.rel(c.folder)+", where the configuration's name is in lower case.")
}

// statementAround is the statement that goes on at offset and the one before, where the folder is often asked for.
func statementAround(text string, offset int) string {
	const reach = 400
	before := text[max(0, offset-reach):offset]
	start := strings.LastIndex(before[:max(0, strings.LastIndex(before, ";"))], ";") + 1
	after, _, _ := strings.Cut(text[offset:min(len(text), offset+reach)], ";")
	return before[start:] + after
}

// runsFromMovedFolder is false for a source file whose nearest project keeps its folders.
func (c *conversion) runsFromMovedFolder(path string) bool {
	if p := c.nearestProject(path); p != nil {
		return p.moves()
	}
	return ospath.Within(c.home, path)
}

// noteFileBasedApp remembers a C# file that starts with a directive for dotnet run.
func (c *conversion) noteFileBasedApp(f *scannedFile) {
	head := f.Text.String()[:min(len(f.Text.String()), 2000)]
	hasDirective := strings.HasPrefix(head, "#!") || strings.HasPrefix(head, "#:") || strings.Contains(head, "\n#:")
	if filepath.Ext(f.Path) == ".cs" && hasDirective && ospath.Within(c.home, f.Path) {
		c.fileBasedApps.Store(f.Path, true)
	}
}

func (c *conversion) warnOfFileBasedApps() {
	var apps []string
	for path := range c.fileBasedApps.Range {
		apps = append(apps, path.(string))
	}
	if len(apps) < 2 {
		return
	}
	for _, app := range apps {
		c.Report(diag.Position{File: app}, plan.Finding{
			Rule: "file-based-apps", Severity: plan.Warning, URL: "https://github.com/dotnet/sdk/issues/55692",
			Message: "With the layout on, file-based apps have been reported to build into one folder.",
			Remedy:  "Give their folder a Directory.Build.props that does not import its parent.",
		})
	}
}
