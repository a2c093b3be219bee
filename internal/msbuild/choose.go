package msbuild

import (
	"cmp"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/xmldoc"
)

func (c fileCompiler) choose(element *xmldoc.Element) step {
	if element.Attr("Condition") != nil {
		c.fail(noAttribute(element, "Condition").WithRemedy("put it on a <When>"))
	}
	c.allowAttributes(element)
	if c.chooseDepth++; c.chooseDepth > maxChooseDepth {
		c.fail(refusal(element.Position(), function.PastLimit("<Choose> is nested beyond the limit of %d levels", maxChooseDepth)))
	}
	var previous string
	s := c.group(chooseStep, element, func(child *xmldoc.Element) step {
		if previous == "Otherwise" && (child.Name == "When" || child.Name == "Otherwise") {
			c.fail(diag.Errorf(child.Position(), "<%s> cannot follow <Otherwise>, which must come last in its <Choose>", child.Name))
		}
		previous = child.Name
		return c.branch(child)
	})
	if len(element.Children) == 0 || element.Children[0].Name == "Otherwise" {
		c.fail(diag.Errorf(element.Position(), "<Choose> must start with a <When>"))
	}
	return s
}

func (c fileCompiler) branch(element *xmldoc.Element) step {
	switch {
	case element.Name == "When" && element.AttrValue("Condition") == "":
		c.fail(diag.Errorf(element.Position(), "<When> needs a Condition").WithRemedy("add one, or make it the <Otherwise>"))
	case element.Name == "When":
	case element.Name != "Otherwise":
		return c.misplaced(element)
	case element.Attr("Condition") != nil:
		c.fail(noAttribute(element, "Condition").WithRemedy("make it a <When>"))
	default:
		c.allowAttributes(element)
	}
	return c.group(branchStep, element, c.content)
}

// choose runs the first branch that holds. After a branch that may hold, the rest are in doubt as well.
func (r *run) choose(branches []step) error {
	outer := r.doubt
	defer func() { r.doubt = outer }()
	for i := range branches {
		branch := &branches[i]
		holds, unknown, err := r.test(branch)
		if err != nil {
			return err
		}
		if !holds && unknown == nil {
			r.recordSkipped(branch.children, branch.element, FalseCondition)
			continue
		}
		r.doubt = cmp.Or(r.doubt, unknown)
		if err := r.runSteps(branch.children); err != nil || holds {
			r.recordSkipped(branches[i+1:], branch.element, EarlierBranch)
			return err
		}
	}
	return nil
}
