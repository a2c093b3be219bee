package expr

import (
	"errors"
	"fmt"

	"dotnet-base/internal/msbuild/function"
)

// call is a property function: a chain of steps that starts at a property, or at a static member.
type call struct {
	source   string
	fault    error
	receiver Symbol // nil if the first step is static
	steps    []step
}

// step is one member or indexer.
type step struct {
	apply     function.Method
	arguments []argument
}

// argument is text to expand or, without that, a constant.
type argument struct {
	text     *Text
	constant function.Value
}

func (c *call) evaluate(scope Scope) (function.Value, error) {
	if c.fault != nil {
		return nil, c.fault
	}
	var value function.Value
	if c.receiver != nil {
		text, err := scope.Property(c.receiver)
		if err != nil {
			return nil, err
		}
		value = function.Unescape(text)
	}
	for i := range c.steps {
		var err error
		if value, err = c.apply(&c.steps[i], value, scope); err != nil {
			return nil, err
		}
		if text, ok := value.(string); ok {
			if err := scope.Spend(len(text)); err != nil {
				return nil, err
			}
		}
	}
	return value, nil
}

// apply keeps the arguments on the scope's stack, which spares an allocation for each call.
func (c *call) apply(s *step, receiver function.Value, scope Scope) (function.Value, error) {
	context, stack := scope.Functions(), scope.Stack()
	start := len(*stack)
	defer func() { *stack = (*stack)[:start] }()
	for _, argument := range s.arguments {
		value, err := argument.evaluate(scope)
		if err != nil {
			return nil, err
		}
		*stack = append(*stack, value)
	}
	result, err := s.apply(context, receiver, (*stack)[start:])
	if err != nil {
		return nil, c.explain(err)
	}
	return result, nil
}

// evaluate gives text unescaped, and keeps the type of what is one call and nothing else.
func (a argument) evaluate(scope Scope) (function.Value, error) {
	switch {
	case a.text == nil:
		return a.constant, nil
	case len(a.text.parts) == 1 && a.text.parts[0].call != nil:
		value, err := a.text.parts[0].call.evaluate(scope)
		if text, ok := value.(string); ok && hasBackslash(text) {
			value = scope.AdjustSlashes(text)
		}
		return value, err
	}
	text, err := a.text.Expand(scope)
	return function.Unescape(text), err
}

func (c *call) explain(err error) error {
	if unknown, ok := errors.AsType[*function.UnknownError](err); ok {
		return &Unknown{Reason: unknown.Reason}
	}
	return fmt.Errorf("cannot evaluate %s: %w", quote("$("+c.source+")"), err)
}
