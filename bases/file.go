package bases

import (
	"encoding/xml"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/beevik/etree"

	"dotnet-base/internal/diag"
	"dotnet-base/rewrite"
)

// file is a Base or Type file being read. It keeps the first fault, so that its readers need not check each step.
type file struct {
	path  string
	text  *rewrite.Text
	root  *etree.Element
	fault error
}

func parseFile(path string, data []byte) (*file, error) {
	text, err := rewrite.Decode(data)
	if err == nil && (!utf8.ValidString(text.String()) || strings.ContainsRune(text.String(), 0)) {
		err = errors.New("the file is not UTF-8, and has no byte order mark to say what it is")
	}
	if err != nil {
		return nil, diag.Errorf(diag.Position{File: path}, "%v", err).WithRemedy("save it as UTF-8")
	}
	f := &file{path: path, text: text}
	document := etree.NewDocument()
	document.ReadSettings.CharsetReader = alreadyDecoded
	if err := document.ReadFromString(text.String()); err != nil || len(document.ChildElements()) != 1 {
		return nil, f.malformed()
	}
	f.root = document.Root()
	if f.root.Tag != "Project" {
		f.reject(f.root, "put the content inside <Project>", "the root element is <%s>", f.root.Tag)
	}
	return f, f.fault
}

func alreadyDecoded(_ string, input io.Reader) (io.Reader, error) { return input, nil }

// name is the file's name without its extension.
func (f *file) name() string { return strings.TrimSuffix(filepath.Base(f.path), filepath.Ext(f.path)) }

// scan finds what etree does not keep: where each element starts, and where the text stops being XML.
func (f *file) scan() (starts []int, stop int, err error) {
	decoder := xml.NewDecoder(strings.NewReader(f.text.String()))
	decoder.CharsetReader = alreadyDecoded
	for {
		offset := int(decoder.InputOffset())
		token, err := decoder.Token()
		if err != nil {
			return starts, offset, err
		}
		if _, ok := token.(xml.StartElement); ok {
			starts = append(starts, offset)
		}
	}
}

func (f *file) position(offset int) diag.Position {
	line, column := f.text.Position(offset)
	return diag.Position{File: f.path, Line: line, Column: column}
}

func (f *file) malformed() error {
	_, stop, err := f.scan()
	cause := "there must be exactly one root element"
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	return diag.Errorf(f.position(stop), "malformed XML: %s", cause).WithRemedy("mend the XML, then run again")
}

// reject records a fault at an element.
func (f *file) reject(at *etree.Element, remedy, format string, args ...any) {
	if f.fault != nil {
		return
	}
	position := diag.Position{File: f.path}
	starts, _, _ := f.scan()
	if i := slices.Index(inDocumentOrder(f.root), at); i < len(starts) {
		position = f.position(starts[i])
	}
	f.fault = diag.Errorf(position, format, args...).WithRemedy("%s", remedy)
}

func inDocumentOrder(element *etree.Element) []*etree.Element {
	all := []*etree.Element{element}
	for _, child := range element.ChildElements() {
		all = append(all, inDocumentOrder(child)...)
	}
	return all
}

// allow rejects every attribute but the named ones, so that a misspelt one does not go unnoticed.
func (f *file) allow(element *etree.Element, names ...string) {
	for _, attribute := range element.Attr {
		switch {
		case strings.EqualFold(attribute.Key, "Condition"):
			f.reject(element, "remove it: a default never overwrites a value, and in a Base AppliesTo names the projects concerned",
				"<%s> has a Condition, which Base and Type files cannot have", element.Tag)
		case attribute.Key != "xmlns" && !slices.Contains(names, attribute.Key):
			f.reject(element, "the attributes allowed here are "+strings.Join(names, ", "),
				"<%s> has the unknown attribute %s", element.Tag, attribute.Key)
		}
	}
}

// oneOf reads an attribute that takes one of a few words, in any letter case.
func oneOf[Word ~string](f *file, element *etree.Element, name string, absent Word, words ...Word) Word {
	value := element.SelectAttrValue(name, string(absent))
	var spelled []string
	for _, word := range words {
		if strings.EqualFold(value, string(word)) {
			return word
		}
		spelled = append(spelled, string(word))
	}
	f.reject(element, "write "+strings.Join(spelled, " or "), "%s cannot be %q", name, value)
	return absent
}

func (f *file) flag(element *etree.Element, name string) bool {
	return oneOf(f, element, name, "false", "true", "false") == "true"
}

// version reads an attribute that holds a band.
func (f *file) version(element *etree.Element, name string, absent Version) Version {
	attribute := element.SelectAttr(name)
	if attribute == nil {
		return absent
	}
	version, err := ParseVersion(attribute.Value)
	if err != nil {
		f.reject(element, "write a feature band, such as 10.0.100", "%s: %v", name, err)
	}
	return version
}

// property reads the name and value of a child of a PropertyGroup.
func (f *file) property(element *etree.Element, attributes ...string) Property {
	f.allow(element, append([]string{"TreatAsDefault", "Description"}, attributes...)...)
	oneOf(f, element, "TreatAsDefault", "true", "true")
	if !isName(element.FullTag()) {
		f.reject(element, "use letters, digits, - and _", "%s is not a name that MSBuild allows for a property", element.FullTag())
	}
	if children := element.ChildElements(); len(children) > 0 {
		f.reject(children[0], "give the property plain text", "<%s> holds an element", element.Tag)
	}
	return Property{element.Tag, strings.TrimSpace(element.Text())}
}

func isName(text string) bool {
	return text != "" && strings.Trim(strings.ToLower(text), "abcdefghijklmnopqrstuvwxyz0123456789_-") == ""
}

// describe gives an element's Description attribute, else the comment above it, on one line.
func describe(element *etree.Element) string {
	text := element.SelectAttrValue("Description", commentAbove(element))
	return strings.Join(strings.Fields(text), " ")
}

func commentAbove(element *etree.Element) string {
	var comment string
	followsElement := false // a comment on the line of the element before is about that one
	for _, token := range element.Parent().Child[:element.Index()] {
		switch token := token.(type) {
		case *etree.Element:
			comment, followsElement = "", true
		case *etree.CharData:
			followsElement = followsElement && !strings.Contains(token.Data, "\n")
		case *etree.Comment:
			if !followsElement {
				comment = token.Data
			}
		}
	}
	return comment
}
