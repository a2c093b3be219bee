package function

import (
	"runtime"
	"strconv"
	"strings"
)

var environmentStatics = []member{
	{"GetEnvironmentVariable", 1, 2, getVariable},
	{"ExpandEnvironmentVariables", 1, 1, expandVariables},
	{"NewLine", 0, 0, func(c *call) Value { return c.newLine() }},
	{"Is64BitProcess", 0, 0, is64Bit},
	{"Is64BitOperatingSystem", 0, 0, is64Bit},
}

var runtimeStatics = []member{
	{"IsOSPlatform", 1, 1, isPlatform},
	{"OSArchitecture", 0, 0, architecture},
	{"ProcessArchitecture", 0, 0, architecture},
}

var platformStatics = []member{
	{"Windows", 0, 0, func(*call) Value { return symbol("WINDOWS") }},
	{"Linux", 0, 0, func(*call) Value { return symbol("LINUX") }},
	{"OSX", 0, 0, func(*call) Value { return symbol("OSX") }},
	{"FreeBSD", 0, 0, func(*call) Value { return symbol("FREEBSD") }},
	{"Create", 1, 1, func(c *call) Value { return symbol(c.text(0)) }},
}

var systemStatics = []member{
	{"IsOSPlatform", 1, 1, isPlatform},
	{"IsWindows", 0, 0, func(c *call) Value { return c.system() == "windows" }},
	{"IsLinux", 0, 0, func(c *call) Value { return c.system() == "linux" }},
	{"IsMacOS", 0, 0, func(c *call) Value { return c.system() == "macos" }},
	{"IsWindowsVersionAtLeast", 1, 4, func(c *call) Value { return c.versionAtLeast(c.system() == "windows") }},
	{"IsMacOSVersionAtLeast", 1, 3, func(c *call) Value { return c.versionAtLeast(c.system() == "macos") }},
	{"IsOSPlatformVersionAtLeast", 2, 5, func(c *call) Value { return c.versionAtLeast(isPlatform(c) == true) }},
	{"IsFreeBSD", 0, 0, neverBuildsThere},
	{"IsAndroid", 0, 0, neverBuildsThere},
	{"IsIOS", 0, 0, neverBuildsThere},
	{"IsMacCatalyst", 0, 0, neverBuildsThere},
	{"IsTvOS", 0, 0, neverBuildsThere},
	{"IsWatchOS", 0, 0, neverBuildsThere},
	{"IsBrowser", 0, 0, neverBuildsThere},
	{"IsWasi", 0, 0, neverBuildsThere},
}

// neverBuildsThere answers for the systems that Context.OS cannot be.
func neverBuildsThere(*call) Value { return false }

func isPlatform(c *call) Value {
	name := strings.ToLower(c.text(0))
	if name == "" {
		return c.fail("the platform is empty")
	}
	system := c.system()
	return name == system || name == "osx" && system == "macos"
}

const machineFact = "depends on the machine that builds"

func (c *call) versionAtLeast(isThatSystem bool) Value {
	if isThatSystem {
		return c.unknown(machineFact)
	}
	return false
}

func (c *call) newLine() string {
	if c.system() == "windows" {
		return "\r\n"
	}
	return "\n"
}

// architecture is this machine's, when the evaluation is for this machine.
func architecture(c *call) Value {
	name, ok := map[string]symbol{"amd64": "X64", "386": "X86", "arm64": "Arm64", "arm": "Arm"}[runtime.GOARCH]
	if !ok || c.Environment == nil {
		return c.unknown(machineFact)
	}
	return name
}

func is64Bit(c *call) Value {
	if c.Environment == nil {
		return c.unknown(machineFact)
	}
	return strconv.IntSize == 64
}

// variable looks up an environment variable. Windows ignores the letter case of its name.
func (c *call) variable(name string) (string, bool) {
	if value, ok := c.Environment[name]; ok || c.OS != "windows" {
		return value, ok
	}
	for key, value := range c.Environment {
		if strings.EqualFold(key, name) {
			return value, true
		}
	}
	return "", false
}

func getVariable(c *call) Value {
	if c.has(1) && c.enum(1, "System.EnvironmentVariableTarget", "Process", "User", "Machine")[0] != "Process" {
		return c.unknown(machineFact)
	}
	if value, ok := c.variable(c.text(0)); ok {
		return value
	}
	return nil
}

// expandVariables replaces each %NAME% that is set, and leaves the others.
func expandVariables(c *call) Value {
	var expanded strings.Builder
	text := c.text(0)
	for c.fits(expanded.Len()) {
		before, rest, _ := strings.Cut(text, "%")
		name, after, closed := strings.Cut(rest, "%")
		if !closed {
			break
		}
		if value, ok := c.variable(name); ok {
			expanded.WriteString(before + value)
			text = after
		} else {
			expanded.WriteString(before + "%" + name)
			text = rest[len(name):]
		}
	}
	return expanded.String() + text
}
