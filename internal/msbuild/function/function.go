// Package function implements the .NET members that MSBuild's property functions can call. The evaluator owns the
// syntax; this package gets arguments that are expanded and unescaped.
package function

import "fmt"

// Value is an argument or a result. The evaluator makes only an unescaped string, or nil for an unquoted null. Other
// values come from calls: pass them on unchanged as the next receiver, or as an argument that is one whole $(...).
type Value any

// Func is a static member. A property is called with no arguments, and a constructor is the member "new".
type Func func(ctx *Context, args []Value) (Value, error)

// Method is an instance member.
type Method func(ctx *Context, receiver Value, args []Value) (Value, error)

// Static resolves [typeName]::member, in any letter case. Raise its error only if the call is evaluated.
func Static(typeName, member string) (Func, error) {
	return nil, unknownf("[%s]::%s is not implemented", typeName, member)
}

// Member resolves an instance member, in any letter case.
func Member(name string) Method {
	return func(*Context, Value, []Value) (Value, error) { return nil, unknownf("%s is not implemented", name) }
}

// Index is receiver[index].
func Index(receiver, index Value) (Value, error) { return nil, unknownf("indexing is not implemented") }

// Format gives the text that a result becomes in a property, already escaped.
func Format(value Value) string {
	if text, ok := value.(string); ok {
		return Escape(text)
	}
	return fmt.Sprint(value)
}
