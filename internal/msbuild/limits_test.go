package msbuild_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/workspace"
)

// doubled sets the property P to seed, 2^times over.
func doubled(seed string, times int) string {
	return properties("<P>" + seed + "</P>" + strings.Repeat("<P>$(P)$(P)</P>", times))
}

func numbered(format string, count int) string {
	var all strings.Builder
	for i := range count {
		fmt.Fprintf(&all, format, i)
	}
	return all.String()
}

func nested(open, middle, close string, depth int) string {
	return strings.Repeat(open, depth) + middle + strings.Repeat(close, depth)
}

func importChain(length int) scenario {
	files := map[string]string{fmt.Sprintf("src/%d.props", length): project("")}
	for i := 1; i < length; i++ {
		files[fmt.Sprintf("src/%d.props", i)] = project(fmt.Sprintf(`<Import Project="%d.props" />`, i+1))
	}
	return scenario{body: `<Import Project="1.props" />`, files: files}
}

// pastLimits gives, by a part of its refusal, a project that goes past each limit.
func pastLimits() map[string]scenario {
	const isMatch = "$([System.Text.RegularExpressions.Regex]::IsMatch"
	inDoubt := func(body string) string {
		return `<PropertyGroup Condition="'` + clock + `' == ''">` + body + "</PropertyGroup>"
	}
	manyFiles := map[string]string{}
	for i := range 500 {
		manyFiles[fmt.Sprintf("src/many/%d", i)] = ""
	}
	return map[string]scenario{
		"imports are nested":         importChain(101),
		"<Choose> is nested":         {body: nested("<Choose><When Condition='false'>", "", "</When></Choose>", 51)},
		"is malformed: it is nested": {body: properties(`<A Condition="` + nested("(", "true", ")", 100_000) + `" />`)},
		`...": it is nested`:         {body: inDoubt("<A>" + nested("$(A.Trim(", "", "))", 20_000) + "</A>")},
		"the expression is longer":   {body: properties("<A>" + strings.Repeat("$(A)", 300_000) + "</A>")},
		"a value grows":              {body: doubled("x", 64)},
		"values together grow":       {body: doubled("x", 20) + properties(strings.Repeat("<A>$(P)$(P)</A>", 100))},
		"its result grows":           {body: properties(`<A Condition="'` + clock + `' == '' or $(A.PadLeft(2000000000)) == ''" />`)},
		"its pattern is longer":      {body: doubled("x", 15) + properties("<A>"+isMatch+"('a', $(P)))</A>")},
		"takes longer":               {body: doubled("a", 6) + inDoubt("<A>"+isMatch+"('$(P)!', '^(a+)+$'))</A>")},
		"a path is longer":           {body: doubled("a/", 12) + properties(`<A Condition="Exists('$(P)')" />`)},
		"reaches beyond":             {body: strings.Repeat(`<Import Project="many/**/*.props" />`, 401), files: manyFiles},
		"more A items":               {body: doubled("a;", 17) + items(`<A Include="$(P)" />`)},
		"more metadata":              {body: doubled("a;", 12) + items(`<A Include="$(P)" /><A Update="a" `+numbered(`M%d="" `, 250)+`/>`)},
		"matching paths takes more":  {body: doubled("a", 15) + items(`<A Include="$(P)$(P)" Exclude="*$(P)b" />`)},
		"steps that can be traced":   {body: properties(strings.Repeat("<A>"+strings.Repeat("$(B)", 1000)+"</A>", 101)), trace: true},
	}
}

func (s scenario) evaluateWithItems() error {
	evaluation, err := s.evaluate()
	if err == nil {
		_, err = evaluation.Items("A")
	}
	return err
}

func TestRefusalsNameTheFileAndTheLimit(t *testing.T) {
	for want, test := range pastLimits() {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			err := test.evaluateWithItems()
			expectError(t, err, "/home/repo/src/", "limit of", want)
			if _, ok := errors.AsType[function.LimitError](err); !ok {
				t.Errorf("%.200v is not a refusal", err)
			}
		})
	}
}

// BenchmarkRefusal gives the time and the memory that it takes to reach each limit.
func BenchmarkRefusal(b *testing.B) {
	for name, test := range pastLimits() {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if test.evaluateWithItems() == nil {
					b.Fatal("it was not refused")
				}
			}
		})
	}
}

func TestUpToTheLimits(t *testing.T) {
	for _, test := range []scenario{
		importChain(100),
		{body: nested("<Choose><When Condition='true'>", "", "</When></Choose>", 50)},
		{body: properties(`<A Condition="` + nested("(", "true", ")", 31) + `">` + nested("$(A.Trim(", "", "))", 32) + "</A>")},
		{body: doubled("x", 22)},
		{body: doubled("a;", 16) + items(`<A Include="$(P)" />`)},
	} {
		if err := test.evaluateWithItems(); err != nil {
			t.Errorf("%.200v", err)
		}
	}
}

func TestACircleOfLinksIsRefused(t *testing.T) {
	root := cases.Lay(t, map[string]string{"App.csproj": project(`<Import Project="**/*.props" />`)})
	for _, name := range []string{"a", "b"} {
		if err := os.Symlink(".", filepath.Join(root, name)); err != nil {
			t.Skip(err)
		}
	}
	_, err := msbuild.New(msbuild.Config{Files: workspace.Disk()}).Evaluate(msbuild.Request{Project: filepath.Join(root, "App.csproj")})
	expectError(t, err, "App.csproj:1:", "limit of")
}

// Plans and check use a bounded tree and no environment.
func TestNothingFromOutsideReachesAValue(t *testing.T) {
	const secret = "hunter2"
	t.Setenv("SECRET", secret)
	read := func(path string) string { return "$([System.IO.File]::ReadAllText('" + path + "'))" }
	outer := cases.Lay(t, map[string]string{
		"secret.txt": secret, secret + "/a": "", "secret.props": project(properties("<Imported>" + secret + "</Imported>")),
		"Directory.Build.props": "<Project><!-- " + secret + " --></Project>",
		"repo/.git/HEAD":        secret, "repo/inside.txt": "inside",
		"repo/App.csproj": `<Project ` + netSdk + `><Import Project="../secret.props" /><Import Project="../*.props" />` + properties(`
			<Variable>$(SECRET)$([System.Environment]::GetEnvironmentVariable('SECRET'))</Variable>
			<Expanded>$([System.Environment]::ExpandEnvironmentVariables('%SECRET%'))</Expanded>
			<All>$([System.Environment]::GetEnvironmentVariables())</All><User>$([System.Environment]::UserName)</User>
			<Folders>$([System.IO.Directory]::GetDirectories('..'))</Folders>
			<Inside>`+read("inside.txt")+`</Inside><Outside>`+read("../secret.txt")+`</Outside><Linked>`+read("link")+`</Linked>
			<Inherited>`+read("../Directory.Build.props")+`</Inherited><Git>`+read(".git/HEAD")+`</Git>`) + "</Project>",
	})
	root := filepath.Join(outer, "repo")
	if err := os.Symlink(filepath.Join(outer, "secret.txt"), filepath.Join(root, "link")); err != nil {
		t.Skip(err)
	}
	repository, err := workspace.Open(t.Context(), []string{root})
	if err != nil {
		t.Fatal(err)
	}
	evaluator := msbuild.New(msbuild.Config{Files: repository.Tree(), SkipUnread: true})
	evaluation, err := evaluator.Evaluate(msbuild.Request{Project: filepath.Join(root, "App.csproj")})
	if err != nil {
		t.Fatal(err)
	}
	expectProperties(t, evaluation, "Variable= Expanded=%SECRET% All=? User=? Folders=? Inside=inside Outside=? Linked=? Inherited=? Git=? Imported=")
	for name, value := range evaluation.Properties() {
		if strings.Contains(fmt.Sprint(value.Text, value.Unknown), secret) {
			t.Errorf("%s reveals the secret", name)
		}
	}
}
