package function

import (
	"hash/fnv"
	"strconv"
	"strings"
	"testing"

	"dotnet-base/internal/ospath"
)

// These tests cover what the recorded cases, which the evaluator runs, leave out.

func TestStrings(t *testing.T) {
	expect(t, newContext(ospath.Unix), `
		é😀b » IndexOf b → 3
		é😀b » Substring 1 2 → 😀
		é😀b » PadLeft 5 0 → 0é😀b
		abab » IndexOf a 1 → 2
		abab » IndexOf B 2 StringComparison.OrdinalIgnoreCase → 3
		abab » IndexOf a 5 → error outside
		abab » LastIndexOf a → 2
		abab » LastIndexOf ab 2 → 0
		abab » LastIndexOf b 4 → 3
		∅ » LastIndexOf a → -1
		a/b.c » LastIndexOfAny ./ → 3
		abc » Remove 1 → a
		abc » Remove 1 1 → ac
		abc » Insert 3 d → abcd
		abc » Replace ∅ x → error empty
		éAbaB » Replace ab - StringComparison.OrdinalIgnoreCase → é--
		abc » EndsWith c Sloppy → error StringComparison
		a,·b,, » Split , StringSplitOptions.RemoveEmptyEntries|StringSplitOptions.TrimEntries → a;b
		a,b,c » Split , 2 → a;b,c
		a,b-c » Split , - → a;b;c
		a,b » Split , » [] 2 → error outside
		a » CompareTo B → -1
		a » CompareTo A → -1
		é » CompareTo e → unknown culture
		10 » CompareTo 9 → 1
		String::Compare a A true → 0
		String::CompareOrdinal a B → 31
		String::Equals a A StringComparison.OrdinalIgnoreCase → True
		String::Format {1,-3}{0}}} a b → b··a}
		String::Format {1} a → error names no argument
		String::Format { a → error unmatched
		Char::IsLetter 1a 1 → True
		Char::ToUpper é → É`)
}

func TestNumbers(t *testing.T) {
	expect(t, newContext(ospath.Unix), `
		MSBuild::Add 0.1 0.2 → 0.30000000000000004
		MSBuild::Divide 7.0 2 → 3.5
		MSBuild::Divide 1 0 → error zero
		MSBuild::Multiply 1e10 1e5 → 1E+15
		MSBuild::Divide 1.0 100000 → 1E-05
		MSBuild::Add 0x10 1 → error not a number
		MSBuild::LeftShift 1 31 → -2147483648
		MSBuild::RightShiftUnsigned -1 28 → 15
		Math::Round 3.5 → 4
		Math::Round 2.675 2 → 2.68
		Math::Round 2.5 MidpointRounding.AwayFromZero → 3
		Math::Abs -1.50 → 1.50
		Math::Ceiling -0.5 → 0
		Int32::Parse -7 » ToString D3 → -007
		Int32::Parse 7 » ToString N2 → unknown format
		Int32::Parse 2147483648 → error whole number
		Int32::TryParse 1x out·_ → False
		Int32::Parse 7 » Equals 7.0 → True
		Convert::ToInt32 0xFFFFFFFF 16 → -1
		Convert::ToByte 100 16 → error size
		Convert::ToString 255 2 → 11111111
		Convert::ToBoolean TRUE » Equals true → True
		Convert::ToBoolean 1 → error true or false
		Version::Parse 1 → error version
		Version::Parse 1.2 » ToString 3 → error from 0 to 2`)
}

func TestHashes(t *testing.T) {
	narrow, wide := fnv.New32a(), fnv.New64a()
	narrow.Write([]byte("a\x00b\x00"))
	wide.Write([]byte("ab"))
	expect(t, newContext(ospath.Unix), `
		MSBuild::StableStringHash ∅ → 757602046
		MSBuild::StableStringHash ab Fnv1a32bit → `+strconv.Itoa(int(int32(narrow.Sum32())))+`
		MSBuild::StableStringHash ab Fnv1a64bitFast → `+strconv.FormatInt(int64(wide.Sum64()), 10)+`
		MSBuild::StableStringHash abc Sha256 » Substring 0 8 → ba7816bf
		MSBuild::SubstringByAsciiChars é:b😀 0 9 → __b__`)
}

func TestRegex(t *testing.T) {
	expect(t, newContext(ospath.Unix), `
		Regex::Match 😀b b » Index → 2
		Regex::Replace a😀b 😀 - → a-b
		Regex::Match v12 v(?<n>\d+) » Groups » [] n » Value → 12
		Regex::Match ab (\w)+ » Groups » [] 1 » Captures » Count → 2
		Regex::Replace ab (?<x>a) ${x}$1$2${y}$ → aa%242%24{y}%24b
		Regex::Replace abc b [$'$&$_] → a[cbabc]c
		Regex::Replace ab x* - → -a-b-
		Regex::Split a1b (\d)|(x) → a;1;b
		Regex::Matches a1b2 \d → 1;2
		Regex::new a RegexOptions.IgnoreCase » Replace AA b 1 → bA
		Regex::Escape [a]·{ → \[a]\·\{
		Regex::IsMatch a ( → error missing closing`)
}

func TestRegexTimeLimits(t *testing.T) {
	t.Parallel()
	ctx := newContext(ospath.Unix)
	expect(t, ctx, "Regex::IsMatch "+strings.Repeat("a", 60)+"! ^(a+)+$ → refused takes longer")
	ctx.matchingTime = regexTimeBudget
	expect(t, ctx, "Regex::IsMatch a a → refused together")
}

func TestOnlyWindowsHasARegistry(t *testing.T) {
	expect(t, newContext(ospath.Unix), `
		MSBuild::GetRegistryValue key name → ∅
		MSBuild::GetRegistryValueFromView key name none RegistryView.Default → none`)
	expect(t, newContext(ospath.Windows), "MSBuild::GetRegistryValue key name none → unknown machine")
}

func TestPathsAndFilesOnUnix(t *testing.T) {
	expect(t, newContext(ospath.Unix), `
		IO.Path::GetDirectoryName a\b\c → a/b
		IO.Path::Join a /b c → a/b/c
		IO.Path::ChangeExtension a.d/b.c null → a.d/b
		MSBuild::MakeRelative /r /s/a → /s/a
		MSBuild::MakeRelative /r a\b → a/b
		MSBuild::GetPathOfFileAbove mark.txt → /r/mark.txt
		IO.File::Exists mark.txt/ → False
		IO.File::ReadAllText ../mark.txt → 1␍␊
		IO.File::ReadAllText mark.txt → caf�
		IO.File::ReadAllText /outside.txt → unknown outside the repository
		IO.Directory::GetParent /r/src/ → /r/src
		IO.Directory::GetParent /r/src/sub » Parent » Name → r
		IO.Directory::GetFiles . *.cs System.IO.SearchOption.AllDirectories → ./[a].cs;./sub/b.cs
		IO.Directory::GetFiles /r/src [a].* → /r/src/[a].cs
		IO.Directory::GetFiles sub *.* → sub/README;sub/b.cs
		IO.Directory::GetDirectories /r → /r/src
		IO.Directory::GetFiles gone → error does not exist`)
}

func TestPathsAndFilesOnWindows(t *testing.T) {
	expect(t, newContext(ospath.Windows), `
		IO.Path::Combine a/b c → a/b\c
		IO.Path::GetPathRoot C:/a → C:\
		MSBuild::EnsureTrailingSlash a → a\
		MSBuild::NormalizeDirectory .. a/b → C:\r\a\b\
		MSBuild::MakeRelative c:\R\src C:\r\ → ..\
		MSBuild::MakeRelative C:\r D:\r → D:\r
		MSBuild::GetDirectoryNameOfFileAbove C:\r\src\sub mark.txt → C:\r\src
		MSBuild::GetDirectoryNameOfFileAbove C:\r\src none.txt → ∅
		MSBuild::GetPathOfFileAbove a\b → error without a folder
		IO.Directory::GetFiles sub *.CS → sub\b.cs`)
}

func TestSystemAndEnvironment(t *testing.T) {
	ctx := newContext(ospath.Windows)
	expect(t, ctx, `
		Environment::GetEnvironmentVariable PATH → ∅
		RuntimeInformation::OSArchitecture → unknown machine
		MSBuild::AreFeaturesEnabled 17.10 → True`)
	if ctx.ReadOS {
		t.Error("the system was noted as read before any call asked for it")
	}
	ctx.Environment = map[string]string{"Name": "x"}
	expect(t, ctx, `
		Environment::GetEnvironmentVariable NAME → x
		Environment::ExpandEnvironmentVariables %no%Name%-% → %25nox-%25
		Environment::NewLine → ␍␊
		MSBuild::IsOsPlatform WINDOWS → True
		MSBuild::IsOSUnixLike → False
		OperatingSystem::IsMacOSVersionAtLeast 10 → False
		OperatingSystem::IsWindowsVersionAtLeast 10 → unknown machine`)
	if !ctx.ReadOS {
		t.Error("the system was not noted as read")
	}
}
