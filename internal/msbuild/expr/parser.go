package expr

import (
	"errors"
	"fmt"
	"strings"

	"dotnet-base/internal/msbuild/function"
)

// Condition is a compiled Condition attribute.
type Condition struct {
	root      node
	fault     error
	usesItems bool
}

// Condition compiles a condition that is not empty. An operand that refers to items or metadata is unknown.
func (c *Compiler) Condition(source string) *Condition {
	if len(source) > maxSource {
		return &Condition{fault: errTooLong}
	}
	p := conditionParser{Compiler: c, scanner: scanner{source}}
	p.advance()
	root := p.disjunction()
	if p.token.kind != endToken {
		p.unexpected()
	}
	condition := &Condition{root: root, usesItems: p.usesItems}
	if p.fault != nil {
		condition.fault = fmt.Errorf("the condition %s is malformed: %w", quote(source), p.fault)
	}
	return condition
}

// SyntaxError is the fault that every evaluation of c will return, if there is one.
func (c *Condition) SyntaxError() error { return c.fault }

// UsesItems reports whether c holds @(...) or %(...), which is legal only where items are evaluated.
func (c *Condition) UsesItems() bool { return c.usesItems }

// Test decides the condition.
func (c *Condition) Test(scope Scope) (bool, error) {
	if c.fault != nil {
		return false, c.fault
	}
	return c.root.test(scope)
}

// conditionParser keeps its first fault and then sees only the end of the text, so its rules need not check for one.
type conditionParser struct {
	*Compiler
	scanner
	token     token
	depth     int
	usesItems bool
	fault     error
}

func (p *conditionParser) advance() {
	var err error
	if p.token, err = p.next(); err != nil {
		p.fail(err)
	}
}

func (p *conditionParser) fail(err error) {
	if p.fault == nil {
		p.fault = err
	}
	p.token, p.rest = token{}, ""
}

func (p *conditionParser) unexpected() {
	if p.token.kind == endToken {
		p.fail(errors.New("it ends too early"))
	} else {
		p.fail(fmt.Errorf("%s is not expected there", quote(p.token.text)))
	}
}

func (p *conditionParser) accept(symbol string) bool {
	if p.token.kind != symbolToken || p.token.text != symbol {
		return false
	}
	p.advance()
	return true
}

func (p *conditionParser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected()
	}
}

func (p *conditionParser) disjunction() node { return p.junction("or", true, p.conjunction) }

func (p *conditionParser) conjunction() node { return p.junction("and", false, p.relation) }

func (p *conditionParser) junction(keyword string, decisive bool, term func() node) node {
	terms := []node{term()}
	for p.accept(keyword) {
		terms = append(terms, term())
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return &junction{terms, decisive}
}

func (p *conditionParser) relation() node {
	left := p.factor()
	switch operator := p.token.text; {
	case p.accept("==") || p.accept("!="):
		return newEquality(left, p.factor(), operator == "==")
	case p.accept("<") || p.accept("<=") || p.accept(">") || p.accept(">="):
		return newOrdering(p.orderable(left), p.orderable(p.factor()), operator)
	}
	return left
}

// orderable lets old projects compare $(MSBuildToolsVersion), which is now the word "Current", with a number.
func (p *conditionParser) orderable(side node) node {
	if side, ok := side.(*operand); ok && strings.EqualFold(side.source, "$(MSBuildToolsVersion)") {
		return &operand{source: side.source, text: p.Text("$(MSBuildAssemblyVersion)")}
	}
	return side
}

func (p *conditionParser) factor() node {
	if p.depth++; p.depth > maxNesting {
		p.fail(errTooDeep)
	}
	defer func() { p.depth-- }()
	switch {
	case p.token.kind == functionToken:
		return p.function()
	case p.accept("!"):
		return &negation{p.factor()}
	case p.accept("("):
		inner := p.disjunction()
		p.expect(")")
		return inner
	}
	return p.operand()
}

func (p *conditionParser) operand() *operand {
	if p.token.kind != operandToken {
		p.unexpected()
	}
	result := &operand{source: p.token.text, text: p.Text(p.token.text), items: p.token.items}
	p.usesItems = p.usesItems || result.items
	p.advance()
	return result
}

func (p *conditionParser) function() node {
	name := p.token.text
	p.advance()
	p.expect("(")
	var arguments []*operand
	if !p.accept(")") {
		for arguments = append(arguments, p.operand()); p.accept(","); {
			arguments = append(arguments, p.operand())
		}
		p.expect(")")
	}
	isExists := strings.EqualFold(name, "Exists")
	switch {
	case !isExists && !strings.EqualFold(name, "HasTrailingSlash"):
		return failure{fmt.Errorf("conditions have no function %s, only Exists and HasTrailingSlash", quote(name))}
	case len(arguments) != 1:
		return failure{fmt.Errorf("%s takes one argument, not %d", name, len(arguments))}
	case isExists:
		return &exists{arguments[0]}
	}
	return &hasTrailingSlash{arguments[0]}
}

// newEquality picks a short cut for the commonest condition of all, '$(Name)' == 'word'.
func newEquality(left, right node, want bool) node {
	general := &equality{left, right, want}
	reference, _ := left.(*operand)
	constant, _ := right.(*operand)
	if reference == nil || constant == nil || constant.items {
		return general
	}
	literal, isLiteral := constant.text.literal()
	symbol := reference.text.soleSymbol()
	if literal = function.Unescape(literal); symbol == nil || !isLiteral || strings.ContainsAny(literal, `/\`) {
		return general
	}
	return &propertyIs{symbol, newComparand(literal), want}
}
