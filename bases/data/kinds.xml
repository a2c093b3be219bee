<!--
  The words that AppliesTo is written in. Each holds the MSBuild condition that is true for projects of its kind.
  A condition must give the same answer after the project's body, where the bridge asks, as at the end of evaluation.
-->
<Kinds>
  <!-- Languages -->
  <Kind Name="csharp" Description="C# projects">
    '$(MSBuildProjectExtension)' == '.csproj'
  </Kind>
  <Kind Name="fsharp" Description="F# projects">
    '$(MSBuildProjectExtension)' == '.fsproj'
  </Kind>
  <Kind Name="visual-basic" Description="Visual Basic projects">
    '$(MSBuildProjectExtension)' == '.vbproj'
  </Kind>
  <Kind Name="csharp-8" Description="projects in C# 8 or later">
    '$(MSBuildProjectExtension)' == '.csproj' and !$([System.Text.RegularExpressions.Regex]::IsMatch('$(LangVersion)', '^[1-7]$|^[1-7][.]|^[Ii][Ss][Oo]')) and ('$(LangVersion)' != '' or ('$(TargetFramework)' != '' and $([MSBuild]::IsTargetFrameworkCompatible('$(TargetFramework)', 'netstandard2.1'))))
  </Kind>
  <Kind Name="csharp-10" Description="projects in C# 10 or later">
    '$(MSBuildProjectExtension)' == '.csproj' and !$([System.Text.RegularExpressions.Regex]::IsMatch('$(LangVersion)', '^[1-9]$|^[1-9][.]|^[Ii][Ss][Oo]')) and ('$(LangVersion)' != '' or ('$(TargetFramework)' != '' and $([MSBuild]::IsTargetFrameworkCompatible('$(TargetFramework)', 'net6.0'))))
  </Kind>

  <!-- What the project makes -->
  <Kind Name="executable" Description="programs">
    '$(OutputType)' == 'Exe' or '$(OutputType)' == 'WinExe'
  </Kind>
  <Kind Name="console" Description="programs with a console">
    '$(OutputType)' == 'Exe'
  </Kind>
  <Kind Name="web" Description="ASP.NET Core apps">
    '$(UsingMicrosoftNETSdkWeb)' == 'true'
  </Kind>
  <Kind Name="razor" Description="projects that compile Razor: web apps, Razor libraries and Blazor apps">
    '$(UsingMicrosoftNETSdkWeb)' == 'true' or '$(UsingMicrosoftNETSdkRazor)' == 'true' or '$(UsingMicrosoftNETSdkBlazorWebAssembly)' == 'true'
  </Kind>
  <Kind Name="wasm" Description="Blazor WebAssembly apps">
    '$(UsingMicrosoftNETSdkBlazorWebAssembly)' == 'true'
  </Kind>
  <Kind Name="desktop" Description="Windows Forms and WPF projects">
    '$(UseWindowsForms)' == 'true' or '$(UseWPF)' == 'true'
  </Kind>
  <Kind Name="packable" Description="libraries and tools that can be packed">
    '$(IsPackable)' != 'false' and '$(IsTestProject)' != 'true' and ('$(OutputType)' == 'Library' or '$(PackAsTool)' == 'true')
  </Kind>
  <Kind Name="tool" Description=".NET tools">
    '$(PackAsTool)' == 'true'
  </Kind>
  <Kind Name="container" Description="projects that the SDK publishes as an image">
    '$(ContainerRepository)$(ContainerImageName)$(ContainerBaseImage)$(ContainerRegistry)' != '' or '$(PublishProfile)' == 'DefaultContainer'
  </Kind>

  <!-- Frameworks -->
  <Kind Name="multi-targeted" Description="projects with a list of frameworks">
    '$(TargetFrameworks)' != ''
  </Kind>
  <Kind Name="netframework" Description=".NET Framework targets">
    $([System.Text.RegularExpressions.Regex]::IsMatch('$(TargetFramework)', '^net[1-4][0-9]+$'))
  </Kind>
  <Kind Name="netstandard1" Description=".NET Standard 1.x targets">
    $(TargetFramework.StartsWith('netstandard1'))
  </Kind>
  <Kind Name="out-of-support" Description="targets from .NET Core 1.0 to .NET 7">
    $([System.Text.RegularExpressions.Regex]::IsMatch('$(TargetFramework)', '^netcoreapp|^net[5-7][.]'))
  </Kind>
  <Kind Name="mobile" Description="Android and Apple targets">
    $([System.Text.RegularExpressions.Regex]::IsMatch('$(TargetFramework)', '-android|-ios|-maccatalyst|-macos|-tvos'))
  </Kind>

  <!-- Runtime identifiers -->
  <Kind Name="rid" Description="projects with a single RuntimeIdentifier">
    '$(RuntimeIdentifier)' != ''
  </Kind>
  <Kind Name="rid-list" Description="projects with RuntimeIdentifiers">
    '$(RuntimeIdentifiers)' != ''
  </Kind>
  <Kind Name="versioned-rid" Description="projects with a runtime identifier that names a version or distribution">
    '$(RuntimeIdentifier)$(RuntimeIdentifiers)' != '' and $([System.Text.RegularExpressions.Regex]::IsMatch('$(RuntimeIdentifier) $(RuntimeIdentifiers)', 'win[0-9]|[.][0-9]|-aot|alpine|arch-|centos|debian|fedora|gentoo|linuxmint|manjaro|opensuse|rhel|rocky|sles|ubuntu'))
  </Kind>
  <Kind Name="windows-rid" Description="projects built for Windows alone">
    $(RuntimeIdentifier.StartsWith('win'))
  </Kind>
  <Kind Name="windows-launcher" Description="projects that can get a native launcher for Windows">
    '$(UseAppHost)' != 'false' and ('$(RuntimeIdentifier)' == '' or $(RuntimeIdentifier.StartsWith('win')))
  </Kind>

  <!-- Publishing -->
  <Kind Name="self-contained" Description="apps that carry the runtime">
    '$(SelfContained)' == 'true' or ('$(SelfContained)' == '' and '$(RuntimeIdentifier)' != '')
  </Kind>
  <Kind Name="single-file" Description="apps published as one file">
    '$(PublishSingleFile)' == 'true'
  </Kind>
  <Kind Name="ready-to-run" Description="apps published as ReadyToRun">
    '$(PublishReadyToRun)' == 'true'
  </Kind>
  <Kind Name="trimmed" Description="trimmed apps, which Blazor WebAssembly apps are by default">
    '$(PublishTrimmed)' == 'true'
  </Kind>
  <Kind Name="aot" Description="projects compiled to native code">
    '$(PublishAot)' == 'true'
  </Kind>

  <!-- Settings -->
  <Kind Name="server-gc" Description="apps that use the server garbage collector">
    '$(ServerGarbageCollection)' == 'true'
  </Kind>
  <Kind Name="invariant-globalization" Description="apps without culture data">
    '$(InvariantGlobalization)' == 'true'
  </Kind>
  <Kind Name="warnings-as-errors" Description="projects that treat warnings as errors">
    '$(TreatWarningsAsErrors)' == 'true'
  </Kind>
  <Kind Name="preview-analysis" Description="projects at the preview analysis level, which has every warning">
    '$(AnalysisLevel)' == 'preview'
  </Kind>
  <Kind Name="preview-features" Description="projects that use preview features">
    '$(EnablePreviewFeatures)' == 'true'
  </Kind>
  <Kind Name="no-symbols" Description="projects whose DebugSymbols turned the PDB off">
    '$(DebugSymbols)' == 'false' and '$(DebugType)' == 'None'
  </Kind>
  <Kind Name="source-revision" Description="projects that name their commit themselves">
    '$(SourceRevisionId)' != ''
  </Kind>
  <Kind Name="no-stack-traces" Description="apps without stack traces">
    '$(StackTraceSupport)' == 'false'
  </Kind>

  <!-- No property reveals these: they are decided from items and files -->
  <Kind Name="embedded-resources" Description="projects with embedded resources" />
  <Kind Name="http-feed" Description="projects that restore from a feed on plain HTTP" />
  <Kind Name="versionless-package" Description="projects with a package reference that has no version" />
  <Kind Name="source-link-package" Description="projects that reference a Source Link package" />
</Kinds>
