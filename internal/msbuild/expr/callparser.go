package expr

import (
	"errors"
	"fmt"
	"strings"

	"dotnet-base/internal/msbuild/function"
)

var errMalformedCall = errors.New("it is not a property name, $(Name.Member(...)) or $([Type]::Member(...))")

func (c *Compiler) call(body string, depth int) *call {
	parser := callParser{Compiler: c, depth: depth, rest: strings.TrimSpace(body), call: &call{source: body}}
	if err := parser.parse(); err != nil {
		parser.call.fault = parser.call.explain(err)
	}
	return parser.call
}

type callParser struct {
	*Compiler
	depth int
	rest  string
	call  *call
}

func (p *callParser) parse() error {
	if p.depth > maxNesting {
		return errTooDeep
	}
	err := p.start()
	for err == nil && p.rest != "" {
		switch p.rest[0] {
		case '.':
			p.rest = p.rest[1:]
			err = p.member(func(name string) (function.Method, error) { return function.Member(name), nil })
		case '[':
			err = p.indexer()
		default:
			err = errMalformedCall
		}
	}
	return err
}

// start reads "Name" or "[Type]::Member(...)".
func (p *callParser) start() error {
	if after, static := strings.CutPrefix(p.rest, "["); static {
		typeName, after, _ := strings.Cut(after, "]")
		if p.rest, static = strings.CutPrefix(after, "::"); !static {
			return errMalformedCall
		}
		return p.member(func(name string) (function.Method, error) {
			static, err := function.Static(strings.TrimSpace(typeName), name)
			return func(ctx *function.Context, _ function.Value, arguments []function.Value) (function.Value, error) {
				return static(ctx, arguments)
			}, err
		})
	}
	name := p.name(".[")
	if !IsName(name) {
		return errMalformedCall
	}
	p.call.receiver = p.Bind(name)
	return nil
}

// name takes the text up to the first of stops.
func (p *callParser) name(stops string) string {
	end := strings.IndexAny(p.rest, stops)
	if end < 0 {
		end = len(p.rest)
	}
	name := strings.TrimSpace(p.rest[:end])
	p.rest = p.rest[end:]
	return name
}

func (p *callParser) member(resolve func(name string) (function.Method, error)) error {
	name := p.name(".[(")
	if !IsName(name) {
		return errMalformedCall
	}
	apply, err := resolve(name)
	switch {
	case err != nil:
		return err
	case strings.HasPrefix(p.rest, "("):
		return p.addStep(apply, closingParenthesis(p.rest, 1))
	case strings.HasPrefix(p.rest, "[") && !strings.Contains(p.rest, "."):
		return fmt.Errorf("MSBuild reads %s as one name unless another member, such as .Value, follows it", quote(name+p.rest))
	}
	p.call.steps = append(p.call.steps, step{apply: apply})
	return nil
}

func (p *callParser) indexer() error {
	index := func(_ *function.Context, receiver function.Value, arguments []function.Value) (function.Value, error) {
		if len(arguments) != 1 {
			return nil, errors.New("an indexer takes one argument")
		}
		return function.Index(receiver, arguments[0])
	}
	return p.addStep(index, strings.IndexByte(p.rest, ']'))
}

// addStep takes the arguments that stand between the bracket at the start of p.rest and the one at end.
func (p *callParser) addStep(apply function.Method, end int) error {
	if end < 0 {
		return errMalformedCall
	}
	sources, err := splitArguments(p.rest[1:end])
	arguments := make([]argument, len(sources))
	for i, source := range sources {
		arguments[i] = p.argument(strings.TrimSpace(source))
	}
	p.call.steps = append(p.call.steps, step{apply, arguments})
	p.rest = strings.TrimSpace(p.rest[end+1:])
	return err
}

func (p *callParser) argument(source string) argument {
	if strings.EqualFold(source, "null") {
		return argument{}
	}
	text := p.text(unquote(source), p.depth)
	if literal, ok := text.literal(); ok {
		return argument{constant: function.Unescape(literal)}
	}
	return argument{text: text}
}

// splitArguments cuts at the commas that are neither quoted nor inside a nested reference.
func splitArguments(list string) (arguments []string, err error) {
	if strings.TrimSpace(list) == "" {
		return nil, nil
	}
	start := 0
	for i := 0; i < len(list); i++ {
		switch c := list[i]; {
		case strings.HasPrefix(list[i:], "$("):
			if i = closingParenthesis(list, i+len("$(")); i < 0 {
				return nil, errors.New("a parenthesis is not closed")
			}
		case isQuote(c):
			length := strings.IndexByte(list[i+1:], c)
			if length < 0 {
				return nil, errors.New("a quote is not closed")
			}
			i += length + 1
		case c == ',':
			arguments, start = append(arguments, list[start:i]), i+1
		}
	}
	return append(arguments, list[start:]), nil
}

func unquote(argument string) string {
	if argument != "" && isQuote(argument[0]) && argument[len(argument)-1] == argument[0] {
		return strings.Trim(argument, argument[:1])
	}
	return argument
}

func isQuote(c byte) bool { return c == '\'' || c == '"' || c == '`' }
