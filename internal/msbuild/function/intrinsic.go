package function

import (
	"encoding/base64"
	"slices"
	"strings"
	"unicode/utf8"

	"dotnet-base/internal/tfm"
)

// intrinsics are the [MSBuild]:: functions.
var intrinsics = []member{
	{"Add", 2, 2, func(c *call) Value { return c.arithmetic(add, add) }},
	{"Subtract", 2, 2, func(c *call) Value { return c.arithmetic(subtract, subtract) }},
	{"Multiply", 2, 2, func(c *call) Value { return c.arithmetic(multiply, multiply) }},
	{"Divide", 2, 2, divide},
	{"Modulo", 2, 2, modulo},
	{"BitwiseOr", 2, 2, func(c *call) Value { return int64(c.int(0) | c.int(1)) }},
	{"BitwiseAnd", 2, 2, func(c *call) Value { return int64(c.int(0) & c.int(1)) }},
	{"BitwiseXor", 2, 2, func(c *call) Value { return int64(c.int(0) ^ c.int(1)) }},
	{"BitwiseNot", 1, 1, func(c *call) Value { return int64(^c.int(0)) }},
	{"LeftShift", 2, 2, func(c *call) Value { return int64(int32(c.int(0)) << (c.int(1) & 31)) }},
	{"RightShift", 2, 2, func(c *call) Value { return int64(c.int(0) >> (c.int(1) & 31)) }},
	{"RightShiftUnsigned", 2, 2, func(c *call) Value { return int64(int32(uint32(c.int(0)) >> (c.int(1) & 31))) }},

	{"Escape", 1, 1, func(c *call) Value { return c.asEscaped(Escape(c.optionalText(0))) }},
	{"Unescape", 1, 1, func(c *call) Value { return c.asEscaped(Unescape(c.optionalText(0))) }},
	{"ValueOrDefault", 2, 2, valueOrDefault},
	{"ConvertToBase64", 1, 1, func(c *call) Value { return base64.StdEncoding.EncodeToString([]byte(c.text(0))) }},
	{"ConvertFromBase64", 1, 1, convertFromBase64},
	{"StableStringHash", 1, 2, stableStringHash},
	{"SubstringByAsciiChars", 3, 3, substringByASCIIChars},

	{"EnsureTrailingSlash", 1, 1, func(c *call) Value { return c.Paths.WithTrailingSeparator(c.path(0)) }},
	{"NormalizePath", 1, many, func(c *call) Value { return c.fullPath(c.combine()) }},
	{"NormalizeDirectory", 1, many, func(c *call) Value { return c.Paths.WithTrailingSeparator(c.fullPath(c.combine())) }},
	{"MakeRelative", 2, 2, makeRelative},
	{"GetDirectoryNameOfFileAbove", 2, 2, func(c *call) Value { return c.folderAbove(c.path(0), c.path(1)) }},
	{"GetPathOfFileAbove", 1, 2, pathOfFileAbove},
	{"FileExists", 1, 1, fileExists},
	{"DirectoryExists", 1, 1, directoryExists},

	{"VersionEquals", 2, 2, func(c *call) Value { return c.compareVersions() == 0 }},
	{"VersionNotEquals", 2, 2, func(c *call) Value { return c.compareVersions() != 0 }},
	{"VersionGreaterThan", 2, 2, func(c *call) Value { return c.compareVersions() > 0 }},
	{"VersionGreaterThanOrEquals", 2, 2, func(c *call) Value { return c.compareVersions() >= 0 }},
	{"VersionLessThan", 2, 2, func(c *call) Value { return c.compareVersions() < 0 }},
	{"VersionLessThanOrEquals", 2, 2, func(c *call) Value { return c.compareVersions() <= 0 }},

	{"GetTargetFrameworkIdentifier", 1, 1, func(c *call) Value { return string(c.framework(0).Family) }},
	{"GetTargetFrameworkVersion", 1, 2, func(c *call) Value { return c.framework(0).Version.Format(c.partCount()) }},
	{"GetTargetPlatformIdentifier", 1, 1, func(c *call) Value { return c.framework(0).Platform }},
	{"GetTargetPlatformVersion", 1, 2, func(c *call) Value { return c.framework(0).PlatformVersion.Format(c.partCount()) }},
	{"IsTargetFrameworkCompatible", 2, 2, isFrameworkCompatible},
	{"FilterTargetFrameworks", 2, 2, filterFrameworks},

	{"IsOSPlatform", 1, 1, isPlatform},
	{"IsOSUnixLike", 0, 0, func(c *call) Value { return c.system() != "windows" }},
	{"IsOSBsdLike", 0, 0, func(*call) Value { return false }},
	{"IsRunningFromVisualStudio", 0, 0, func(*call) Value { return false }}, // the model is of the dotnet command
	{"AreFeaturesEnabled", 1, 1, areFeaturesEnabled},
	{"CheckFeatureAvailability", 1, 1, featureAvailability},
	{"GetRegistryValue", 2, 3, registryValue},
	{"GetRegistryValueFromView", 3, many, registryValue},
}

func (c *call) asEscaped(text string) Value {
	c.fits(len(text))
	return escaped(text)
}

func valueOrDefault(c *call) Value {
	if value := c.optionalText(0); value != "" {
		return value
	}
	return c.optionalText(1)
}

func convertFromBase64(c *call) Value {
	data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(c.text(0)), ""))
	if err != nil {
		c.mismatch(0, "base 64")
	}
	return c.asEscaped(validText(string(data)))
}

// validText reads bytes as .NET reads UTF-8: what is not valid becomes U+FFFD.
func validText(data string) string {
	if utf8.ValidString(data) {
		return data
	}
	return strings.Map(func(r rune) rune { return r }, data)
}

// substringByASCIIChars gives a part that is safe in a file name on every system.
func substringByASCIIChars(c *call) Value {
	text, start := toUnits(c.text(0)), c.int(1)
	if start > len(text) {
		return ""
	}
	count := min(c.int(2), len(text)-start)
	if !c.within(text, start, count) {
		return nil
	}
	part := text[start : start+count]
	for i, unit := range part {
		if unit < ' ' || unit > '~' || strings.ContainsRune(`"<>|:*?\/`, unit) {
			part[i] = '_'
		}
	}
	return part.String()
}

func (c *call) framework(i int) tfm.Framework { return tfm.Parse(c.text(i)) }

// partCount reads the optional least number of parts of a framework's version.
func (c *call) partCount() int {
	count := c.intOr(1, 2)
	if count > 4 {
		c.fail("a version has no %d parts", count)
	}
	return count
}

func isFrameworkCompatible(c *call) Value {
	project, library := c.framework(0), c.framework(1)
	if project.Family == tfm.Portable || library.Family == tfm.Portable {
		return c.unknown("is not implemented for portable profiles")
	}
	return project.CanUse(library)
}

// filterFrameworks keeps the frameworks whose family and version are in the second list, whatever their platform.
func filterFrameworks(c *call) Value {
	wanted := tfm.ParseList(c.text(1))
	var kept []string
	for name := range strings.SplitSeq(c.text(0), ";") {
		f := tfm.Parse(name)
		isWanted := func(w tfm.Framework) bool { return w.Family == f.Family && w.Version == f.Version }
		if name != "" && slices.ContainsFunc(wanted, isWanted) {
			kept = append(kept, name)
		}
	}
	return strings.Join(kept, ";")
}

// areFeaturesEnabled is true for every change wave, unless the environment turns some off.
func areFeaturesEnabled(c *call) Value {
	const variable = "MSBUILDDISABLEFEATURESFROMVERSION"
	c.version(0)
	if value, _ := c.variable(variable); value != "" {
		return c.unknown("is not implemented for a build with %s set", variable)
	}
	return true
}

func featureAvailability(c *call) Value {
	switch c.text(0) {
	case "BuildCheck.Beta":
		return "Preview"
	case "EvaluationContext_SharedSDKCachePolicy", "TerminalLogger_MultiLineHandler":
		return "Available"
	}
	return "Undefined"
}

// registryValue reads (key, name[, default, ...]). Only Windows has a registry.
func registryValue(c *call) Value {
	switch {
	case c.system() == "windows":
		return c.unknown(machineFact)
	case c.has(2):
		return c.arg(2)
	}
	return nil
}
