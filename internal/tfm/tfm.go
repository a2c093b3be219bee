// Package tfm reads target framework names, such as net8.0-windows, as NuGet does.
package tfm

import (
	"slices"
	"strings"
)

// Family is a framework's identifier, as in $(TargetFrameworkIdentifier).
type Family string

// The families that matter here. Parse also knows the older ones.
const (
	Core        Family = ".NETCoreApp"
	Standard    Family = ".NETStandard"
	NetFx       Family = ".NETFramework"
	Portable    Family = ".NETPortable"
	Unsupported Family = "Unsupported"

	anyFamily Family = "Any"
	agnostic  Family = "Agnostic"
)

// firstUnified is the version from which "net" means Core, and a suffix is a platform rather than a profile.
const firstUnified = 5

// Framework is a parsed name.
type Framework struct {
	Name            string // as written, trimmed
	Family          Family
	Version         Version
	Platform        string // "windows" in net8.0-windows10.0.19041
	PlatformVersion Version
	Profile         string // "client" in net40-client
}

// Parse never fails: a name that NuGet does not know has the family Unsupported.
func Parse(name string) Framework {
	name = strings.TrimSpace(name)
	parse := parseShort
	if strings.Contains(name, ",") {
		parse = parseLong
	}
	f, ok := parse(name)
	if !ok {
		f = Framework{Family: specialFamily(name)}
	}
	f.Name = name
	return f
}

func specialFamily(name string) Family {
	for _, family := range [...]Family{anyFamily, agnostic} {
		if strings.EqualFold(name, string(family)) {
			return family
		}
	}
	return Unsupported
}

// parseShort reads IDENTIFIER[VERSION][-SUFFIX].
func parseShort(name string) (f Framework, ok bool) {
	head, suffix, hasSuffix := strings.Cut(name, "-")
	identifier, version := cutWhile(head, isLetterOrDot)
	if !all(version, isDigitOrDot) || hasSuffix && (suffix == "" || !all(suffix, isSuffixChar)) {
		return f, false
	}
	if f.Family, ok = families()[strings.ToLower(identifier)]; !ok {
		return f, false
	}
	if f.Version, ok = parseShortVersion(version); !ok {
		return f, false
	}
	if f.Version.Major < firstUnified || f.Family != NetFx && f.Family != Core {
		f.Profile = suffix
		return f, true
	}
	f.Family = Core
	if f.Platform, version = cutWhile(suffix, isLetterOrDot); version != "" {
		f.PlatformVersion, ok = ParseVersion(version)
	}
	return f, ok
}

// parseLong reads IDENTIFIER,Version=vVERSION[,Profile=PROFILE], where any identifier is legal.
func parseLong(name string) (f Framework, ok bool) {
	identifier, rest, _ := strings.Cut(name, ",")
	identifier = strings.TrimSpace(identifier)
	if f.Family, ok = families()[strings.ToLower(identifier)]; !ok {
		f.Family = Family(identifier)
	}
	for part := range strings.SplitSeq(rest, ",") {
		switch key, value, _ := strings.Cut(strings.TrimSpace(part), "="); strings.ToLower(key) {
		case "version":
			if f.Version, ok = ParseVersion(strings.TrimLeft(value, "v")); !ok {
				return f, false
			}
		case "profile":
			f.Profile = value
		}
	}
	return f, identifier != ""
}

func isLetterOrDot(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '.' }
func isDigitOrDot(c byte) bool  { return '0' <= c && c <= '9' || c == '.' }
func isSuffixChar(c byte) bool  { return isLetterOrDot(c) || isDigitOrDot(c) || c == '+' || c == '-' }

func cutWhile(text string, accept func(byte) bool) (accepted, rest string) {
	end := 0
	for end < len(text) && accept(text[end]) {
		end++
	}
	return text[:end], text[end:]
}

func all(text string, accept func(byte) bool) bool {
	_, rest := cutWhile(text, accept)
	return rest == ""
}

// ParseList reads a TargetFrameworks value, without its blanks and repeats.
func ParseList(list string) []Framework {
	var frameworks []Framework
	for name := range strings.SplitSeq(list, ";") {
		f := Parse(name)
		isRepeat := slices.ContainsFunc(frameworks, func(g Framework) bool { return strings.EqualFold(f.Name, g.Name) })
		if f.Name != "" && !isRepeat {
			frameworks = append(frameworks, f)
		}
	}
	return frameworks
}

// Suffix is the name from its "-" on, as written, or "".
func (f Framework) Suffix() string {
	if dash := strings.IndexByte(f.Name, '-'); dash >= 0 {
		return f.Name[dash:]
	}
	return ""
}
