package expr_test

import (
	"errors"
	"io/fs"
	"strings"
	"testing"

	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/rewrite"
)

var compiler = expr.Compiler{Bind: func(name string) expr.Symbol { return strings.ToLower(name) }}

// scope has a few properties, of which U is unknown, and the one file "here".
type scope struct {
	context function.Context
	stack   []function.Value
	spent   int
}

func newScope() *scope {
	return &scope{context: function.Context{Files: noFiles{}, ProjectDir: "/r", ThisDir: "/r", OS: "linux"}}
}

func (*scope) Property(name expr.Symbol) (string, error) {
	if name == "u" {
		return "", &expr.Unknown{Reason: "U is unknown"}
	}
	return map[expr.Symbol]string{"a": "abc", "list": "x;y", "escaped": "a%3bb", "n": "10", "v": "1.2.3", "yes": "on"}[name], nil
}

func (s *scope) Spend(length int) error {
	if s.spent += length; s.spent > 1<<20 {
		return function.PastLimit("too much")
	}
	return nil
}

func (*scope) Exists(path string) (bool, error) { return path == "here", nil }
func (*scope) AdjustSlashes(text string) string { return text }
func (s *scope) Functions() *function.Context   { return &s.context }
func (s *scope) Stack() *[]function.Value       { return &s.stack }

type noFiles struct{}

func (noFiles) ReadText(string) (*rewrite.Text, error) { return nil, fs.ErrNotExist }
func (noFiles) Stat(string) (isDir, exists bool)       { return false, false }
func (noFiles) ReadDir(string) ([]fs.DirEntry, error)  { return nil, fs.ErrNotExist }

// outcome is the value, "unknown", "refused", or "error: " and the message.
func outcome(value string, err error) string {
	if _, ok := err.(*expr.Unknown); ok {
		return "unknown"
	}
	if _, ok := errors.AsType[function.LimitError](err); ok {
		return "refused"
	}
	if err != nil {
		return "error: " + err.Error()
	}
	return value
}

func decide(source string) string {
	holds, err := compiler.Condition(source).Test(newScope())
	return outcome(map[bool]string{true: "true", false: "false"}[holds], err)
}

func expand(source string) string { return outcome(compiler.Text(source).Expand(newScope())) }

// Each line of a table is "source → outcome". An error's outcome gives a part of its message.
const conditions = `
	'$(A)' == 'ABC' → true
	'ABC' == '$(a)' → true
	'$(N)' == '10.0' and '$(N)' == '0xA' → true
	'$(Yes)' == 'true' and '$(Yes)' != '!yes' → true
	'$(Escaped)' == 'a;b' → true
	'$(Missing)' == '0' or '$(Missing)' == 'false' → false
	$(N) > 9.5 and $(V) >= 1.2 and $(V) < 2 and 1.10 < 1.9 → true
	true or false and false → true
	!(true and !$(Yes)) → true
	(1 == 1) == 'on' → true
	Exists(' here ;here') and !Exists('here;gone') and !Exists('') → true
	HasTrailingSlash('a\') and !HasTrailingSlash('$(A)') → true
	$(A.StartsWith('a')) and $(A.Length) == 3 → true
	'$(U)' == 'x' → unknown
	!('$(U)' == 'x') → unknown
	Exists('$(U)') → unknown
	'$(U)' == 'x' or true → true
	'$(U)' == 'x' and false → false
	'$(U)' == 'x' or $(A) → unknown
	$(A) or '$(U)' == 'x' → error: needs true or false
	'$(U)' == 'x' or $(A.PadLeft(9999999)) == '' → refused
	'@(Items)' == '' → unknown
	'@(Items->'%(Name)')' == '' and false → false
	$(A) < 1 → error: "$(A)" is "abc"
	$( A ) == '' → error: cannot hold a space
	'$( A )' == '' → true
	true or (a = b) → error: comparing takes "=="
	true or Nothing() → true
	'a' 'b' → error: is not expected there
	'a' == → error: ends too early`

const texts = `
	a$(A)$(Missing)$(a)z → aabcabcz
	$()$(A → $(A
	$$(A)@(B)%(C) → $abc@(B)%(C)
	$(Escaped) → a%3bb
	$(List.Trim()) → x%3by
	$(List.Split(';')) → x;y
	$(List.Split(';')[1].ToUpper()) → Y
	$(A[1]) → b
	$(A.Replace('b', ')').Length) → 3
	$(A.Replace("b", '$(A.Substring($([MSBuild]::Add(1, 1))))')) → acc
	$([System.String]::Concat($(A.Substring(1)), ',', $(N), null)) → bc,10
	$([System.String]::Join('-', $(List.Split(';')))) → x-y
	$([System.Version]::Parse($(V)).Build) → 3
	$([System.Text.RegularExpressions.Regex]::Match($(V), '\.(\d)').Groups[1].Value) → 2
	$([System.IO.Path]::Combine(a, $(A), '..\b')) → a/abc/../b
	$([System.Math]::Round($([MSBuild]::Divide(7.0, 2)))) → 4
	$([MSBuild]::GetTargetFrameworkVersion('net8.0-windows10.0', 3)) → 8.0.0
	$([System.String]::Format('{0,3}{1:D2}', $(N), $(A.Length))) →  1003
	x$(U) → unknown
	$(A.Replace('a', $(U))) → unknown
	$([System.Guid]::NewGuid().ToString()) → unknown
	$(A.PadLeft(1000000))$(A.PadLeft(1000000)) → refused
	$(A.Substring(4)) → error: cannot evaluate "$(A.Substring(4))"
	$(A.Trim() x) → error: is not a property name
	$([System.String].Empty) → error: is not a property name
	$(A[0, 1]) → error: an indexer takes one argument`

func rows(table string) func(yield func(source, want string) bool) {
	return func(yield func(string, string) bool) {
		for line := range strings.Lines(strings.TrimSpace(table)) {
			if source, want, _ := strings.Cut(strings.TrimSpace(line), " → "); !yield(source, want) {
				return
			}
		}
	}
}

func expect(t *testing.T, table string, evaluate func(string) string) {
	for source, want := range rows(table) {
		got := evaluate(source)
		if part, isError := strings.CutPrefix(want, "error: "); got != want && !(isError && strings.Contains(got, part)) {
			t.Errorf("%s: got %.200q, want %q", source, got, want)
		}
	}
}

func TestConditions(t *testing.T) { expect(t, conditions, decide) }

func TestExpansion(t *testing.T) { expect(t, texts, expand) }
