package explain

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/xmldoc"
)

// Imports is what an evaluation read, and what it left out.
type Imports struct {
	Project   *Node       `json:"project"`
	Unreached []Unreached `json:"unreached"`
	// Frameworks are set if this is the outer build of a project that lists them.
	Frameworks []string `json:"frameworks,omitempty"`
}

// Kind says what a Node stands for.
type Kind string

// The kinds of node.
const (
	UserFile      Kind = "file"
	GeneratedFile Kind = "bridge" // a file of the .base folder
	Sdk           Kind = "sdk"    // a file by which the SDK is entered
	Phase         Kind = "phase"  // a named part of the SDK
	Body          Kind = "body"   // the content of a file, between the props and the targets of its SDK
	SkippedImport Kind = "skipped"
	UnreadImport  Kind = "unread"
)

// Node is one entry of the import tree. Its children are in evaluation order.
type Node struct {
	Kind Kind   `json:"kind"`
	Name string `json:"name"`
	// Place is the element in a user's file that brings it in. Hook is the property by which the SDK does.
	Place     *Place     `json:"place,omitempty"`
	Hook      string     `json:"hook,omitempty"`
	Reason    string     `json:"reason,omitempty"`
	Condition *Condition `json:"condition,omitempty"`
	Children  []*Node    `json:"children,omitempty"`

	path string
	by   *xmldoc.Element
}

// Imports gives the import tree. Of the SDK it keeps the entries and the named phases.
func (x *Explainer) Imports() *Imports {
	return &Imports{Project: x.tree(), Unreached: x.unreached(), Frameworks: x.outerFrameworks()}
}

func (x *Explainer) tree() *Node {
	top := &Node{}
	open := []*Node{top}
	for i, event := range x.Evaluation.Trace {
		parent := open[len(open)-1]
		switch event.Kind {
		case msbuild.EnterFile:
			node := x.enteredNode(event)
			if node == nil {
				node = parent
			} else {
				parent.Children = append(parent.Children, node)
			}
			open = append(open, node)
		case msbuild.LeaveFile:
			if open = open[:len(open)-1]; event.Origin == msbuild.FromUser {
				parent.markBody()
			}
		case msbuild.SkipImport:
			if node := x.skippedNode(i); node != nil {
				parent.Children = append(parent.Children, node)
			}
		}
	}
	return top.Children[0]
}

// enteredNode is nil for a file that only divides up the model.
func (x *Explainer) enteredNode(event msbuild.Event) *Node {
	node := x.newNode(UserFile, event)
	switch {
	case event.Origin == msbuild.FromUser:
	case event.Origin != msbuild.FromSDK:
		node.Kind = GeneratedFile
	case labelInModel(event.Element) != "":
		node.Kind, node.Name, node.Hook = Phase, labelInModel(event.Element), ""
	case isSdkEntry(event.Name) || node.Place != nil:
		node.Kind, node.Name = Sdk, modelFileName(event.Name)
	default:
		return nil
	}
	return node
}

// skippedNode is nil for the many hooks that the SDK tests and finds unused.
func (x *Explainer) skippedNode(index int) *Node {
	event := x.Evaluation.Trace[index]
	node := x.newNode(SkippedImport, event)
	node.Reason = event.Reason
	switch _, inModel := msbuild.ModelPath(event.Name); {
	case event.Value.Unknown != nil:
		node.Kind = UnreadImport
	case event.Origin == msbuild.FromUser:
		node.Condition = x.condition(index)
	case inModel || event.Reason == msbuild.FalseCondition || event.Reason == msbuild.NoMatch:
		return nil
	}
	return node
}

func (x *Explainer) newNode(kind Kind, event msbuild.Event) *Node {
	node := &Node{Kind: kind, Name: x.path(event.Name), path: event.Name, by: event.Element}
	if event.Element == nil {
		return node
	}
	if slices.Contains(x.Evaluation.Files, event.Element.Document) {
		node.Place = x.place(event.Element.Position())
	} else if hook, ok := strings.CutPrefix(event.Element.AttrValue("Project"), "$("); ok && strings.Index(hook, ")") == len(hook)-1 {
		node.Hook = hook[:len(hook)-1]
	}
	return node
}

// markBody gathers what lies between the implicit imports of an SDK's props and targets.
func (n *Node) markBody() {
	isImplicit := func(name string) func(*Node) bool {
		return func(child *Node) bool { return child.by.Name != "Import" && filepath.Base(child.path) == name }
	}
	end := slices.IndexFunc(n.Children, isImplicit("Sdk.targets"))
	if end < 0 {
		return
	}
	start := 0
	for i, child := range n.Children[:end] {
		if isImplicit("Sdk.props")(child) {
			start = i + 1
		}
	}
	body := &Node{Kind: Body, Name: "the body of " + filepath.Base(n.path), Children: slices.Clone(n.Children[start:end])}
	n.Children = slices.Replace(n.Children, start, end, body)
}

func labelInModel(element *xmldoc.Element) string {
	if _, inModel := msbuild.ModelPath(element.Document.Path); inModel {
		return element.AttrValue("Label")
	}
	return ""
}

func isSdkEntry(path string) bool {
	return strings.HasPrefix(strings.ToLower(filepath.Base(path)), "sdk.")
}

// modelFileName is, for example, Microsoft.NET.Sdk/Sdk.props or Microsoft.CSharp.targets.
func modelFileName(path string) string {
	if isSdkEntry(path) {
		return filepath.Base(filepath.Dir(filepath.Dir(path))) + "/" + filepath.Base(path)
	}
	return filepath.Base(path)
}
