package msbuild_test

import "testing"

// Each body fails on its second line, as it does in MSBuild's parser.
func TestStructure(t *testing.T) {
	for body, want := range map[string]string{
		"<Choose\nLabel='a'><When Condition='true'/></Choose>":                "no attribute Label",
		"<Choose><When Condition='true'/><Otherwise\nLabel='a'/></Choose>":    "no attribute Label",
		"<Choose><Otherwise/>\n<When Condition='true'/></Choose>":             "cannot follow <Otherwise>",
		"<Choose><When Condition='true'/><Otherwise/>\n<Otherwise/></Choose>": "cannot follow <Otherwise>",
		"\n<Choose>\n<Otherwise/></Choose>":                                   "must start with a <When>",
		"\n<Choose><When Condition='true'/>\n<PropertyGroup/></Choose>":       "cannot stand inside <Choose>",
		"<PropertyGroup\nxmlns=''/>":                                          "no attribute xmlns",
		"<PropertyGroup>\n<a.b/></PropertyGroup>":                             "cannot name a property",
		"<PropertyGroup>\n<ItemGroup/></PropertyGroup>":                       "cannot stand inside <PropertyGroup>",
		"<ProjectExtensions/>\n<ProjectExtensions/>":                          "only one",
		items("\n<A/>"):                                                "needs Include",
		items("\n<A Include=''/>"):                                     "cannot be empty",
		items("<A Include='a'\nRemove='a'/>"):                          "only one of",
		items("<A Update='a'\nExclude='a'/>"):                          "only beside Include",
		items("<A Include='a'\ncondition='true'/>"):                    "no attribute condition",
		items("<A Include='a'\nFullPath='b'/>"):                        "no attribute FullPath",
		items("<A Include='a'>\n<identity/></A>"):                      "reserved metadata",
		items("<A Remove='a'>\n<B/></A>"):                              "cannot have metadata",
		items("<A Include='a'>\ntext</A>"):                             "text cannot stand",
		"<ItemDefinitionGroup><A\nInclude='a'/></ItemDefinitionGroup>": "no attribute Include",
		"\n<Target/>":                          "needs a Name",
		"<Target\nName='a.b'/>":                "cannot name a target",
		"<Target Name='a'\nAfter='b'/>":        "no attribute After",
		"<Target Name='a'>\n<A>b</A></Target>": "cannot hold text",
		"<Target Name='a'>" + properties("\n<MSBuildProjectName/>") + "</Target>": "reserved property",
		"\n<UsingTask TaskName='a'/>": "either AssemblyFile or AssemblyName",
	} {
		_, err := scenario{body: body}.evaluate()
		expectError(t, err, "App.csproj:2:", want)
	}
}

func TestWhatATargetMayHold(t *testing.T) {
	expectProperties(t, scenario{body: `<Target Name="T" Condition="not parsed (">` + items(`<A><B>b</B></A>`) + properties("<A>a</A>") +
		`<Exec Command="x"><Output TaskParameter="a" PropertyName="A" /></Exec><OnError ExecuteTargets="U" /></Target>`}.mustEvaluate(t), "A=")
}
