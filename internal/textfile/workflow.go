package textfile

import "strings"

func isWorkflow(n name, _ string) bool {
	return n.isYAML() && (n.isUnder(".github/workflows") || strings.HasPrefix(n.base(), "action."))
}

// readWorkflow reads a GitHub workflow or composite action. It takes the workspace to be the repository's root, unless
// the job checks the repository out into a folder.
func readWorkflow(f *File) bool {
	workspace := exactly(f.scanner.root)
	s := newScope(f, workspace).with(workspace, "github.workspace", "github_workspace").
		with(exactly(f.folder()), "github.action_path", "github_action_path")
	root := s.readYAML()
	readWorkflowNode(s, root, runDefaults{})
	return root != nil
}

// runDefaults is what a step inherits.
type runDefaults struct {
	folder run
	shell  string
}

func (d runDefaults) overriddenBy(n *Node) runDefaults {
	if folder := n.Get("working-directory"); folder != nil {
		d.folder = folder.run
	}
	if shell := n.Get("shell"); shell != nil {
		d.shell = shell.Text
	}
	return d
}

func readWorkflowNode(s scope, n *Node, defaults runDefaults) {
	if n.IsScalar() {
		s.values(n)
		return
	}
	if checksOutElsewhere(n) {
		s.folder = place{}
		s = s.with(place{}, "github.workspace", "github_workspace")
	}
	if defaults.shell == "" && strings.Contains(Fold(n.Get("runs-on").String()), "windows") {
		defaults.shell = "pwsh"
	}
	defaults = defaults.overriddenBy(n.Get("defaults", "run"))
	s = s.withValues(n.Get("env"))
	for _, child := range n.Items() {
		if child.Key == "run" && child.IsScalar() {
			step := defaults.overriddenBy(n)
			s.in(step.folder).at(child).script(dialectOf(step.shell), child.run)
		} else {
			readWorkflowNode(s, child, defaults)
		}
	}
}

func checksOutElsewhere(job *Node) bool {
	for _, step := range job.Get("steps").Items() {
		folder := step.Get("with", "path").String()
		if strings.HasPrefix(step.Get("uses").String(), "actions/checkout") && step.Get("with", "repository") == nil && strings.Trim(folder, "./") != "" {
			return true
		}
	}
	return false
}

// withValues returns the scope that knows the variables of a map, or of a list of names and values.
func (s scope) withValues(variables *Node) scope {
	for _, variable := range variables.Items() {
		name, value := variable.Key, variable
		if variable.IsMap() {
			name, value = variable.Get("name").String(), variable.Get("value")
		}
		if value.String() != "" {
			s = s.with(s.placeOf(value.run), Fold(name))
		}
	}
	return s
}
