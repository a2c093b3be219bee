package function

import (
	"math"
	"strings"
)

// class is a type on MSBuild's allowed list. Its lists of names are separated by spaces.
type class struct {
	members []member
	// clock and machine name the members that no evaluation outside the real build can know.
	clock, machine string
	// closed means that MSBuild allows no member but those named here, the unimplemented ones included.
	closed        bool
	unimplemented string
}

func findClass(name string) (class, bool) {
	switch strings.ToLower(strings.TrimSpace(name)) {
	case "msbuild":
		return class{members: intrinsics, closed: true, machine: `DoesTaskHostExist GetCurrentToolsDirectory
			GetToolsDirectory32 GetToolsDirectory64 GetMSBuildSDKsPath GetVsInstallRoot GetProgramFiles32
			GetMSBuildExtensionsPath RegisterBuildCheck`}, true
	case "system.string":
		return class{members: stringStatics}, true
	case "system.char":
		return class{members: charStatics}, true
	case "system.io.path":
		return class{members: pathStatics, clock: "GetRandomFileName GetTempFileName", machine: "GetTempPath"}, true
	case "system.io.file":
		return class{members: fileStatics, closed: true, unimplemented: "ReadAllBytes", machine: `GetAttributes
			GetCreationTime GetCreationTimeUtc GetLastAccessTime GetLastWriteTime GetLastWriteTimeUtc`}, true
	case "system.io.directory":
		return class{members: directoryStatics, closed: true, machine: "GetLastAccessTime GetLastWriteTime"}, true
	case "system.text.regularexpressions.regex":
		return class{members: regexStatics}, true
	case "system.version":
		return class{members: versionStatics}, true
	case "system.math":
		return class{members: mathStatics}, true
	case "system.convert":
		return class{members: convertStatics}, true
	case "system.double":
		return class{members: doubleStatics}, true
	case "system.environment":
		return class{members: environmentStatics, closed: true, clock: "TickCount WorkingSet StackTrace",
			unimplemented: "GetEnvironmentVariables", machine: `CommandLine GetFolderPath GetLogicalDrives MachineName
			OSVersion ProcessorCount SystemDirectory SystemPageSize UserDomainName UserInteractive UserName Version`}, true
	case "system.runtime.interopservices.runtimeinformation":
		return class{members: runtimeStatics, machine: "FrameworkDescription OSDescription RuntimeIdentifier"}, true
	case "system.runtime.interopservices.osplatform":
		return class{members: platformStatics}, true
	case "system.operatingsystem", "microsoft.build.framework.operatingsystem":
		return class{members: systemStatics}, true
	case "system.datetime", "system.datetimeoffset":
		return class{clock: "Now UtcNow Today"}, true
	case "system.guid":
		return class{clock: "NewGuid CreateVersion7"}, true
	case "system.globalization.cultureinfo":
		return class{closed: true, machine: "CurrentUICulture", unimplemented: "GetCultureInfo new"}, true
	case "system.decimal", "system.single", "system.uint64", "system.enum", "system.stringcomparer", "system.timespan",
		"system.uri", "system.uribuilder", "microsoft.build.utilities.toollocationhelper":
		return class{}, true
	}
	limits, ok := integerType(strings.TrimPrefix(strings.ToLower(name), "system."))
	return class{members: limits.statics()}, ok && strings.Contains(name, ".")
}

// integerType gives the range of a .NET integer type by its lower-cased short name.
func integerType(name string) (integerRange, bool) {
	switch name {
	case "byte":
		return integerRange{0, math.MaxUint8}, true
	case "sbyte":
		return integerRange{math.MinInt8, math.MaxInt8}, true
	case "int16":
		return integerRange{math.MinInt16, math.MaxInt16}, true
	case "uint16":
		return integerRange{0, math.MaxUint16}, true
	case "int32":
		return integerRange{math.MinInt32, math.MaxInt32}, true
	case "uint32":
		return integerRange{0, math.MaxUint32}, true
	case "int64":
		return integerRange{math.MinInt64, math.MaxInt64}, true
	}
	return integerRange{}, false
}

// membersOf gives the members of a receiver that is not a string, beside objectMembers.
func membersOf(receiver Value) []member {
	switch receiver.(type) {
	case []Value:
		return arrayMembers
	case int64, float64:
		return numberMembers
	case version:
		return versionMembers
	case *pattern:
		return patternMembers
	case *capture:
		return captureMembers
	case collection:
		return collectionMembers
	case directory:
		return directoryMembers
	}
	return nil
}
