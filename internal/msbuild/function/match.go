package function

import (
	"strings"

	"github.com/dlclark/regexp2"
)

// capture is a Match, a Group or a Capture.
type capture struct {
	name    string
	text    units
	index   int
	success bool
	group   *regexp2.Group // nil for a Capture and for a failure
	match   *regexp2.Match // nil but for a Match that succeeded
}

func (c *capture) String() string { return c.text.String() }

func newGroup(group *regexp2.Group) *capture {
	return &capture{name: group.Name, text: group.Runes(), index: group.Index, success: len(group.Captures) > 0, group: group}
}

func newMatch(match *regexp2.Match) *capture {
	whole := newGroup(&match.Group)
	whole.match = match
	return whole
}

var captureMembers = []member{
	{"Value", 0, 0, func(c *call) Value { return toString(c.receiver) }},
	{"Success", 0, 0, func(c *call) Value { return c.receiver.(*capture).success }},
	{"Index", 0, 0, func(c *call) Value { return int64(c.receiver.(*capture).index) }},
	{"Length", 0, 0, func(c *call) Value { return int64(len(c.receiver.(*capture).text)) }},
	{"Name", 0, 0, func(c *call) Value { return c.receiver.(*capture).name }},
	{"Groups", 0, 0, groupsOf},
	{"Captures", 0, 0, capturesOf},
}

func groupsOf(c *call) Value {
	whole := c.receiver.(*capture)
	groups := collection{items: []Value{whole}, ofGroups: true}
	if whole.match != nil {
		for _, group := range whole.match.Groups()[1:] {
			groups.items = append(groups.items, newGroup(&group))
		}
	}
	return groups
}

func capturesOf(c *call) Value {
	var captures collection
	if group := c.receiver.(*capture).group; group != nil {
		for _, each := range group.Captures {
			captures.items = append(captures.items, &capture{text: each.Runes(), index: each.Index, success: true})
		}
	}
	return captures
}

// collection holds matches, groups or captures.
type collection struct {
	items    []Value
	ofGroups bool
}

var collectionMembers = []member{
	{"Count", 0, 0, func(c *call) Value { return int64(len(c.receiver.(collection).items)) }},
	{"get_Item", 1, 1, (*call).index},
}

// lookUp finds the item that the only argument names. A group also goes by its name, and one that does not exist is
// a failure rather than an error.
func (all collection) lookUp(c *call) Value {
	if !all.ofGroups {
		return c.element(all.items)
	}
	key := strings.Trim(c.text(0), "'\"`")
	for _, item := range all.items {
		if item.(*capture).name == key {
			return item
		}
	}
	if number, ok := parseInteger(key); ok && 0 <= number && number < int64(len(all.items)) {
		return all.items[number]
	}
	return &capture{}
}
