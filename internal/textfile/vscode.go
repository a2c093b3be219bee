package textfile

import (
	"path/filepath"
	"strings"
)

func isVSCode(n name, _ string) bool {
	return n.base() == "launch.json" || n.base() == "tasks.json" || strings.HasSuffix(string(n), "/.vscode/settings.json")
}

func readVSCode(f *File) bool {
	workspace := probably(f.folder(), f.scanner.root)
	if strings.EqualFold(filepath.Base(f.folder()), ".vscode") {
		workspace = exactly(filepath.Dir(f.folder()))
	}
	s := newScope(f, workspace).with(workspace, "workspacefolder", "workspaceroot")
	root := s.readJSON()
	readVSCodeNode(s, root)
	return root != nil
}

func readVSCodeNode(s scope, n *Node) {
	if n.IsScalar() {
		s.values(n)
		return
	}
	inFolder := s.in(n.Get("options", "cwd").content()).in(n.Get("cwd").content())
	command, args := n.Get("command"), n.Get("args")
	if command.String() != "" {
		readTaskCommand(inFolder.at(command), command, args)
	}
	for _, child := range n.Items() {
		switch {
		case command.String() != "" && (child == command || child == args):
		case child == args:
			inFolder.values(child)
		default:
			readVSCodeNode(s, child)
		}
	}
}

// readTaskCommand reads a task: a whole command line, or a program and a list of arguments.
func readTaskCommand(s scope, command, args *Node) {
	if len(args.Items()) == 0 {
		s.script(shDialect(), command.run)
		s.values(args)
		return
	}
	words := append(shDialect().words(command.run), argumentList(args)...)
	if len(words) > 0 {
		s.command(words)
	}
}

// argumentList is the words of a list in which each string is one argument.
func argumentList(list *Node) []token {
	var words []token
	for n := range list.Walk {
		if n.Text != "" {
			words = append(words, token{run: n.run, quoted: true})
		}
	}
	return words
}
