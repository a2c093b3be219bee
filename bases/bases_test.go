package bases

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/diag"
)

func band(text string) Version { return must(ParseVersion(text)) }

func TestParseVersion(t *testing.T) {
	for want, spellings := range map[string][]string{
		"10.0.100": {"10", "10.0", "10.0.100", "10.0.1xx", "10.0.1XX", "10.0.103", "10.0.100-rc.1.25451.107", " 10 "},
		"9.0.300":  {"9.0.3xx", "9.0.399"},
		"3.1.100":  {"3.1"},
	} {
		for _, text := range spellings {
			if got, err := ParseVersion(text); err != nil || got.String() != want {
				t.Errorf("ParseVersion(%q) = %v, %v; want %s", text, got, err, want)
			}
		}
	}
	for _, text := range []string{"", "ten", "net10.0", "v10", "0", "010", "10.", "10.0.5", "10.0.xx", "1xx", "10.0.1000",
		"10.0.100.1", "10.0.100+a", "10rc", "-1", "99999999999999999999"} {
		if got, err := ParseVersion(text); err == nil {
			t.Errorf("ParseVersion(%q) = %v, want an error", text, got)
		}
	}
}

func TestBaseOfABand(t *testing.T) {
	for asked, want := range map[string]string{"8.0.400": "8.0.100", "9.0.200": "9.0.200", "10.0.200": "10.0.100", "10.0.400": "10.0.300"} {
		if base, err := BuiltIn().Base(band(asked)); err != nil || base.Version != band(want) {
			t.Errorf("Base(%s) = %v, %v; want %s", asked, base, err, want)
		}
	}
	for _, asked := range []string{"5", "99", "10.1"} {
		if _, err := BuiltIn().Base(band(asked)); err == nil {
			t.Errorf("Base(%s) exists", asked)
		}
	}
}

// Each file repeats the one before it, so a correction has to reach them all.
func TestSnapshotsAgree(t *testing.T) {
	written := map[Version]*Base{} // before date overrules their Since
	for _, file := range must(folder{builtInFiles, "."}.read("data", isBaseName)) {
		base := must(file.base())
		written[base.Version] = base
	}
	var before *Base
	for _, base := range BuiltIn().Bases() {
		if !reflect.DeepEqual(base, written[base.Version]) {
			t.Errorf("%s: a Since is missing, or is not the Base in which the value changed", base.Version)
		}
		if want := fmt.Sprintf("net%d.0", base.Version.Major); base.Framework != want || base.BreaksURL == "" {
			t.Errorf("%s: framework %s, breaking changes at %q", base.Version, base.Framework, base.BreaksURL)
		}
		for _, row := range base.Defaults {
			earlier := before.find(row)
			switch {
			case row.previous == nil || !strings.HasSuffix(row.Description, ".") || len(row.Description) > 100:
				t.Errorf("%s: %s needs a Previous and one short sentence", base.Version, row.Name)
			case row.Since != base.Version && !reflect.DeepEqual(earlier, &row):
				t.Errorf("%s: %s differs from the Base before", base.Version, row.Name)
			case row.Since == base.Version && earlier != nil && earlier.Value != *row.previous:
				t.Errorf("%s: %s was %q, but Previous says %q", base.Version, row.Name, earlier.Value, *row.previous)
			}
		}
		if before != nil && len(dropped(before, base)) > 0 {
			t.Errorf("%s lacks %s", base.Version, dropped(before, base)[0].Name)
		}
		before = base
	}
}

func TestEveryKindIsUsedAndDecidable(t *testing.T) {
	unused := maps.Clone(vocabulary())
	for _, m := range BuiltIn().moves() {
		for _, term := range slices.Concat(m.AppliesTo.Alternatives()...) {
			delete(unused, term.Kind)
		}
	}
	if len(unused) > 0 {
		t.Errorf("unused kinds: %v", unused)
	}
	byCaller := []Kind{HasEmbeddedResources, HasHTTPFeed, HasVersionlessPackage, HasSourceLinkPackage}
	for _, kind := range Kinds() {
		if (kind.Condition() == "") != slices.Contains(byCaller, kind) {
			t.Errorf("%s needs either a condition or a constant", kind)
		}
	}
}

func TestScope(t *testing.T) {
	scope := must(parseScope("Web  !aot,wasm"))
	for kinds, want := range map[string]bool{"": false, "web": true, "web aot": false, "wasm aot": true} {
		if got := scope.Includes(func(k Kind) bool { return strings.Contains(kinds, string(k)) }); got != want {
			t.Errorf("%q includes %q = %v", scope, kinds, got)
		}
	}
}

func spell(changes []Change, name string) string {
	var found []string
	for _, change := range changes {
		if change.Name == name {
			found = append(found, change.Old+">"+change.Value)
		}
	}
	return strings.Join(found, " ")
}

func TestChanges(t *testing.T) {
	for _, c := range []struct{ from, to, name, want string }{
		{"8", "10", "LangVersion", "12.0>14.0"},
		{"5", "6", "WarningLevel", "5>6"},
		{"10", "10.0.400", "LangVersion", ""},
		{"10", "8", "LangVersion", ""},
		{"6", "9", "NuGetAuditMode", ""},
		{"6", "10", "NuGetAuditMode", "direct>all"},
		{"6", "8", "TrimMode", "partial>full partial>full"},
		{"9", "10", "EnableCustomCulture", ""},
		{"9.0.200", "10", "EnableCustomCulture", "true>false"},
		{"9", "10", "BlazorCacheBootResources", ">"},
		{"9.0.200", "10", "SdkAnalysisLevel", "9.0.200>10.0.100"},
		{"6.0.400", "9", "SdkAnalysisLevel", "8.0.100>9.0.100"},
		{"10.0.400", "11", "SdkAnalysisLevel", "10.0.400>11.0.100"},
	} {
		if got := spell(BuiltIn().Changes(band(c.from), band(c.to)), c.name); got != c.want {
			t.Errorf("%s from %s to %s = %q, want %q", c.name, c.from, c.to, got, c.want)
		}
	}
}

func TestHeld(t *testing.T) {
	held := BuiltIn().Held(band("7"))
	for name, want := range map[string]string{"LangVersion": "11.0>12.0", "NuGetAuditMode": "direct>all", "PackRelease": "false>true",
		"TieredPGO": "", "DetectTornState": "", "SdkAnalysisLevel": "", "ProduceReferenceAssembly": ""} {
		if got := spell(held, name); got != want {
			t.Errorf("%s = %q, want %q", name, got, want)
		}
	}
}

func TestExpired(t *testing.T) {
	for _, c := range []struct {
		name, value, at string
		want            bool
	}{
		{"EnableUnsafeBinaryFormatterSerialization", "true", "8", false},
		{"enableunsafebinaryformatterserialization", "True", "9", true},
		{"EnableUnsafeBinaryFormatterSerialization", "false", "9", false},
		{"SdkAnalysisLevel", "8.0.400", "11", false},
		{"SdkAnalysisLevel", "8.0.400", "12", true},
		{"SdkAnalysisLevel", "9.0.100", "12", false},
	} {
		if reason := BuiltIn().Expired(c.name, c.value, band(c.at)); (reason != "") != c.want {
			t.Errorf("%+v: reason %q", c, reason)
		}
	}
}

func TestProposal(t *testing.T) {
	set := must(Load(cases.Testdata("proposal", "bases")))
	var got []string
	for _, c := range set.Changes(band("10"), band("11")) {
		got = append(got, fmt.Sprintf("%s %s>%s %s %s", c.Name, c.Old, c.Value, c.Trigger, c.Description))
	}
	want := []string{
		"UseFeatureA disable>enable framework Feature A adds a warning.",
		"UseFeatureB disable>enable framework Feature B changes the output.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("changes = %q", got)
	}
	if held := set.Held(band("10")); len(held) > 0 {
		t.Errorf("a guessed old value is held: %v", held)
	}
	if winForms := must(set.Type("winforms")); winForms.Platform != "-windows" || len(set.Types()) != 8 {
		t.Errorf("built-in Types were lost: %+v", winForms)
	}
}

func group(content string) string {
	return "<Project>\n<PropertyGroup>\n  " + content + "\n</PropertyGroup>\n</Project>\n"
}

func TestChangesNeedNoAttributes(t *testing.T) {
	set := must(Load(cases.Lay(t, map[string]string{
		"1.0.100.props": group("<Kept>true</Kept><Moved>a</Moved><Gone>x</Gone>"),
		"2.0.100.props": group("<Kept>true</Kept><Moved>b</Moved> <!-- About Moved. -->\n<On>true</On><Word>w</Word>"),
	})))
	changes := set.Changes(band("1"), band("2"))
	for name, want := range map[string]string{"Kept": "", "Moved": "a>b", "Gone": "x>", "On": "false>true", "Word": ">w"} {
		if got := spell(changes, name); got != want {
			t.Errorf("%s = %q, want %q", name, got, want)
		}
	}
	if on := changes[1]; on.Description != "" {
		t.Errorf("%s took its neighbour's comment: %q", on.Name, on.Description)
	}
}

func TestFilesAsUsersSaveThem(t *testing.T) {
	clean := group("<!-- Caf\u00e9. -->\n<A>true</A>")
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(`<?xml version="1.0" encoding="utf-16"?>` + clean)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := must(Load(cases.Lay(t, map[string]string{"10.props": clean}))).Bases()
	for _, content := range []string{"\ufeff" + clean, strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"), string(wide)} {
		set, err := Load(cases.Lay(t, map[string]string{"10.0.100.PROPS": content}))
		if err != nil || !reflect.DeepEqual(set.Bases(), want) {
			t.Errorf("%q reads differently: %v", content, err)
		}
	}
}

func TestRejections(t *testing.T) {
	for _, c := range []struct{ file, content, want string }{
		{"11.props", group(`<A Condition="true">1</A>`), "3:3: <A> has a Condition"},
		{"11.props", `<Project><PropertyGroup Condition="true" /></Project>`, "1:10: <PropertyGroup> has a Condition"},
		{"11.props", `<Project><Choose /></Project>`, "1:10: a Base cannot hold <Choose>"},
		{"11.props", `<Project><ItemGroup><Using /></ItemGroup></Project>`, "1:21: a Base cannot hold the item"},
		{"11.props", `<Project><ItemGroup><ExpiredPin /></ItemGroup></Project>`, "1:21: an ExpiredPin needs"},
		{"11.props", group(`<A Previos="0">1</A>`), "unknown attribute Previos"},
		{"11.props", group(`<A Trigger="moon">1</A>`), `Trigger cannot be "moon"`},
		{"11.props", group(`<A TreatAsDefault="false">1</A>`), `TreatAsDefault cannot be "false"`},
		{"11.props", group(`<A AppliesTo="web, toaster">1</A>`), `"toaster" is not a kind`},
		{"11.props", group(`<A Since="12">1</A>`), "later than this Base"},
		{"11.props", group(`<A>1</A><a>2</a>`), "3:11: a is set twice"},
		{"11.props", group(`<A><B /></A>`), "3:6: <A> holds an element"},
		{"11.props", group(`<A.B>1</A.B>`), "not a name"},
		{"11.props", group(`<TargetFramework>net11</TargetFramework>`), `"net11" is not a framework`},
		{"11.props", group(`<A>1</B>`), "3:7: malformed XML"},
		{"11.props", "", "malformed XML"},
		{"11.props", "<Project>\xe9</Project>", "not UTF-8"},
		{"11.props", "<Base />", "the root element is <Base>"},
		{"11-old copy.props", "<Project />", "not an SDK version"},
		{"10.props", "<Project />", "also Base 10.0.100"},
		{"Tool.props", "<Project />", "1:1: Type Tool has no Sdk"},
		{"types/Tool.props", `<Project Sdk="A"><ItemGroup /></Project>`, "1:18: a Type cannot hold <ItemGroup>"},
	} {
		_, err := Load(cases.Lay(t, map[string]string{"10.0.100.props": "<Project />", c.file: c.content}))
		fault, ok := errors.AsType[*diag.Error](err)
		if !ok || !strings.Contains(err.Error(), c.want) || fault.Remedy == "" || filepath.Base(fault.File) != filepath.Base(c.file) {
			t.Errorf("%s holding %q: got %v, want %q", c.file, c.content, err, c.want)
		}
	}
	for _, dir := range []string{t.TempDir(), filepath.Join(t.TempDir(), "absent")} {
		if _, err := Load(dir); err == nil {
			t.Errorf("%s loaded", dir)
		}
	}
}

func TestInertDefaults(t *testing.T) {
	var inert []string
	for _, change := range BuiltIn().Changes(Version{8, 0, 100}, Version{10, 0, 100}) {
		if change.Inert {
			inert = append(inert, change.Name)
		}
	}
	if want := []string{"CETCompat"}; !slices.Equal(inert, want) {
		t.Errorf("got %v, want %v", inert, want)
	}
}
