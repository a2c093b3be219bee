package expr_test

import (
	"strings"
	"testing"

	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/ospath"
)

// FuzzCondition wants a condition that has an outcome to have the opposite one when it is negated.
func FuzzCondition(f *testing.F) {
	for source := range rows(conditions) {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		want, decided := map[string]string{"true": "false", "false": "true", "unknown": "unknown"}[decide(source)]
		if !decided {
			return
		}
		if got := decide("!(" + source + ")"); got != want && got != "refused" {
			t.Errorf("negated, it gives %s, want %s", got, want)
		}
	})
}

// FuzzExpansion wants escaped text to stay as it is, and expansion to leave no arguments on the stack.
func FuzzExpansion(f *testing.F) {
	for source := range rows(texts) {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		scope := newScope()
		if _, _ = compiler.Text(source).Expand(scope); len(scope.stack) > 0 {
			t.Errorf("%d arguments are left", len(scope.stack))
		}
		if got := function.Unescape(expand(function.Escape(source))); got != source {
			t.Errorf("escaped, it came back as %q", got)
		}
	})
}

// FuzzCall puts arguments to every kind of member, which mutating whole expressions would seldom reach.
// A call must answer or fail the same way twice, and a result must not be able to start a reference.
func FuzzCall(f *testing.F) {
	members := strings.Fields(`A.Substring A.IndexOf A.LastIndexOf A.IndexOfAny A.Remove A.Insert A.Replace A.Split A.Trim A.PadLeft
		A.StartsWith A.CompareTo A.Equals A.ToCharArray A.Length.ToString
		[System.String]::Format [System.String]::Compare [System.String]::Join [System.String]::new [System.Char]::IsDigit
		[System.Char]::ConvertFromUtf32 [System.Convert]::ToInt32 [System.Convert]::ToString [System.Convert]::ToChar
		[System.Math]::Round [System.Math]::Abs [System.Math]::Floor [System.Version]::new [System.Int32]::Parse
		[System.IO.Path]::GetFullPath [System.IO.Path]::GetRelativePath [System.IO.Path]::ChangeExtension
		[System.IO.Path]::GetDirectoryName [System.IO.Directory]::GetFiles [System.IO.Directory]::GetParent
		[System.Text.RegularExpressions.Regex]::Replace [System.Text.RegularExpressions.Regex]::Split
		[System.Text.RegularExpressions.Regex]::Matches [System.Text.RegularExpressions.Regex]::Unescape
		[MSBuild]::MakeRelative [MSBuild]::NormalizeDirectory [MSBuild]::GetPathOfFileAbove [MSBuild]::Divide [MSBuild]::Modulo
		[MSBuild]::SubstringByAsciiChars [MSBuild]::StableStringHash [MSBuild]::VersionEquals [MSBuild]::GetTargetFrameworkVersion
		[MSBuild]::IsTargetFrameworkCompatible [MSBuild]::FilterTargetFrameworks`)
	for i := range members {
		f.Add(uint8(i), []string{"1|2", "a.b|(?<n>\\w)|$1", `C:\a\..|\\b\c`, "net8.0-ios|net48", "{0:D2}|-1.5"}[i%5], i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, member uint8, arguments string, onWindows bool) {
		quoted := "'" + strings.ReplaceAll(function.Escape(arguments), "|", "', '") + "'"
		text := compiler.Text("$(" + members[int(member)%len(members)] + "(" + quoted + "))")
		var outcomes [2]string
		for i := range outcomes {
			scope := newScope()
			if onWindows {
				scope.context.Paths, scope.context.ProjectDir, scope.context.ThisDir = ospath.Windows, `C:\r`, `C:\r`
			}
			value, err := text.Expand(scope)
			if outcomes[i] = outcome(value, err); outcomes[i] == "refused" {
				return
			}
			if strings.Contains(value, "$(") {
				t.Errorf("the result %q is not escaped", value)
			}
		}
		if outcomes[0] != outcomes[1] {
			t.Errorf("got %q, then %q", outcomes[0], outcomes[1])
		}
	})
}
