// Package function implements the .NET members that MSBuild's property functions can call. The evaluator owns the
// syntax; this package gets arguments that are expanded and unescaped.
package function

import (
	"errors"
	"fmt"
	"strings"
)

// Func is a static member. It may change args, and does not keep them. A property is called with no arguments, and a constructor is the member "new".
type Func func(ctx *Context, args []Value) (Value, error)

// Method is an instance member.
type Method func(ctx *Context, receiver Value, args []Value) (Value, error)

// member is a method or property with all its overloads. The tables of members are slices, which cost nothing at
// start-up; they are searched when an expression is compiled.
type member struct {
	name             string
	minArgs, maxArgs int
	run              func(c *call) Value
}

// many is the maxArgs of a member that takes any number of arguments.
const many = 1 << 16

// find also knows a property by the name of its getter, as in get_Length().
func find(members []member, name string) *member {
	property, isGetter := cutGetter(name)
	for i := range members {
		if m := &members[i]; strings.EqualFold(m.name, name) || isGetter && m.maxArgs == 0 && strings.EqualFold(m.name, property) {
			return m
		}
	}
	return nil
}

func cutGetter(name string) (property string, isGetter bool) {
	const prefix = "get_"
	if len(name) > len(prefix) && strings.EqualFold(name[:len(prefix)], prefix) {
		return name[len(prefix):], true
	}
	return name, false
}

// listed reports whether name is one of the words in list, in any letter case.
func listed(list, name string) bool {
	for word := range strings.FieldsSeq(list) {
		if strings.EqualFold(word, name) {
			return true
		}
	}
	return false
}

// Static resolves [typeName]::name, in any letter case. Raise its error only if the call is evaluated.
func Static(typeName, name string) (Func, error) {
	title := "[" + typeName + "]::" + name
	class, ok := findClass(typeName)
	if !ok {
		return nil, fmt.Errorf("[%s] is not a type that property functions may use; a type needs its full name, such as System.IO.Path", typeName)
	}
	m := find(class.members, name)
	name, _ = cutGetter(name)
	switch {
	case m != nil:
	case listed(class.clock, name):
		return nil, unknownf("%s changes from one build to the next", title)
	case listed(class.machine, name):
		return nil, unknownf("%s depends on the machine that builds", title)
	case class.closed && !listed(class.unimplemented, name):
		return nil, fmt.Errorf("%s is not a function that MSBuild offers", title)
	default:
		return nil, unknownf("%s is not implemented", title)
	}
	patterns := new(patternCache)
	return func(ctx *Context, args []Value) (Value, error) {
		return m.invoke(title, ctx.start(nil, args, patterns))
	}, nil
}

// Member resolves an instance member, in any letter case.
func Member(name string) Method {
	onText := find(stringMembers, name) // by far the most common receiver
	return func(ctx *Context, receiver Value, args []Value) (Value, error) {
		receiver = plain(receiver)
		if receiver == nil {
			return nil, fmt.Errorf("%s is called on null", name)
		}
		m := onText
		_, isText := receiver.(string)
		if !isText {
			m = find(membersOf(receiver), name)
		}
		if m == nil {
			m = find(objectMembers, name)
		}
		switch {
		case m != nil:
			return m.invoke(name, ctx.start(receiver, args, nil))
		case isText && !listed(unimplementedOnString, name):
			return nil, fmt.Errorf("a string has no member %s", name)
		}
		return nil, unknownf("%s is not implemented for this kind of value", name)
	}
}

// Index is receiver[index].
func Index(receiver, index Value) (Value, error) {
	c := &call{receiver: plain(receiver), args: []Value{index}}
	result := c.index()
	return result, c.err
}

func (m *member) invoke(title string, c *call) (Value, error) {
	if len(c.args) < m.minArgs || len(c.args) > m.maxArgs {
		return nil, fmt.Errorf("%s has no form that takes %d arguments", title, len(c.args))
	}
	result := m.run(c)
	if text, ok := result.(string); ok {
		c.fits(len(text))
	}
	if c.err == nil {
		return result, nil
	}
	if unknown, ok := errors.AsType[*UnknownError](c.err); ok {
		return nil, unknownf("%s %s", title, unknown.Reason)
	}
	return nil, fmt.Errorf("%s: %w", title, c.err)
}
