// Evaluates projects with the MSBuild of the SDK in the folder args[0]: a JSON request on each line of input, and an
// answer on each line of output. Unlike -getProperty, it lists every property, works before SDK 8, and starts once.
using System.Runtime.Loader;
using System.Text.Json;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Exceptions;

AssemblyLoadContext.Default.Resolving += (context, name) =>
{
    var path = Path.Combine(args[0], name.Name + ".dll");
    return File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
};
Environment.SetEnvironmentVariable("MSBUILD_EXE_PATH", Path.Combine(args[0], "MSBuild.dll"));
Environment.SetEnvironmentVariable("MSBuildExtensionsPath", args[0] + Path.DirectorySeparatorChar);
Environment.SetEnvironmentVariable("MSBuildSDKsPath", Path.Combine(args[0], "Sdks"));
Serve();

// This is apart from the above so that MSBuild loads only after it can be found.
static void Serve()
{
    var projects = new ProjectCollection();
    while (Console.ReadLine() is { } line)
    {
        Console.WriteLine(JsonSerializer.Serialize(Evaluate(projects, JsonSerializer.Deserialize<Request>(line))));
    }
}

static object Evaluate(ProjectCollection projects, Request request)
{
    try
    {
        var project = new Project(request.Project, request.Global, null, projects);
        var properties = project.Properties
            .Where(p => !p.IsEnvironmentProperty)
            .ToDictionary(p => p.Name.ToLowerInvariant(), p => p.EvaluatedValue);
        projects.UnloadProject(project);
        return new { Properties = properties };
    }
    catch (InvalidProjectFileException e)
    {
        return new { Error = e.Message };
    }
}

record Request(string Project, Dictionary<string, string> Global);
