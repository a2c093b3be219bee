package textfile

import (
	"slices"
	"strings"
)

// isPipeline also goes by content, since an Azure pipeline or one of its templates may have any name.
func isPipeline(n name, text string) bool {
	if !n.isYAML() {
		return false
	}
	has := func(part string) bool { return strings.Contains(text, part) }
	return strings.Contains(string(n), "azure-pipeline") || n.isUnder(".azuredevops") || has("vmImage:") ||
		has("steps:") && slices.ContainsFunc([]string{"- task:", "- script:", "- pwsh:", "- bash:", "- powershell:", "- template:"}, has)
}

func readPipeline(f *File) bool {
	sources := exactly(f.scanner.root)
	s := newScope(f, sources).with(sources, "build.sourcesdirectory", "build_sourcesdirectory", "build.repository.localpath",
		"system.defaultworkingdirectory", "system_defaultworkingdirectory")
	root := s.readYAML()
	readPipelineNode(s, root)
	return root != nil
}

func readPipelineNode(s scope, n *Node) {
	s = s.withValues(n.Get("variables"))
	inFolder := s.in(n.Get("workingDirectory").content())
	for _, child := range n.Items() {
		switch key := Fold(child.Key); {
		case !child.IsScalar():
			readPipelineNode(s, child)
		case key == "bash" || key == "pwsh" || key == "powershell":
			inFolder.at(child).script(dialectOf(key), child.run)
		case key == "script" || key == "inlinescript":
			inFolder.at(child).script(dialectOf(n.Parent.Get("task").String()), child.run)
		case key == "arguments" || key == "msbuildargs" || key == "msbuildarguments":
			readTaskArguments(inFolder.at(child), n, child)
		default:
			s.values(child)
		}
	}
}

// readTaskArguments makes a command of a task's name, its arguments and, for DotNetCoreCLI, its verb and projects.
func readTaskArguments(s scope, inputs, arguments *Node) {
	task := inputs.Parent.Get("task")
	if task.String() == "" {
		s.script(shDialect(), arguments.run)
		return
	}
	words := []token{{run: task.run}}
	if strings.HasPrefix(Fold(task.Text), "dotnetcorecli@") {
		words[0].run = run{"dotnet", task.run.spans[:len("dotnet")]}
		words = append(words, argumentList(inputs.Get("command"))...)
		words = append(words, argumentList(inputs.Get("projects"))...)
	}
	// These are values of the task, and are recorded as such; here they only complete the command.
	borrowed, first := len(words), len(s.file.content.words)
	s.command(append(words, shDialect().words(arguments.run)...))
	s.file.content.words = slices.Delete(s.file.content.words, first, first+borrowed)
}
