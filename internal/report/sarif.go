package report

import (
	"bytes"
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"dotnet-base/upgrade/plan"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// The part of SARIF 2.1.0 that is written.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool        sarifTool         `json:"tool"`
		Automation  sarifReference    `json:"automationDetails,omitzero"`
		Invocations []sarifInvocation `json:"invocations"`
		ColumnKind  string            `json:"columnKind"`
		Results     []sarifResult     `json:"results"`
	}
	sarifTool struct {
		Driver sarifDriver `json:"driver"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID               string       `json:"id"`
		ShortDescription sarifMessage `json:"shortDescription"`
		FullDescription  sarifMessage `json:"fullDescription"`
		Help             sarifMessage `json:"help"`
		HelpURI          string       `json:"helpUri,omitempty"`
	}
	sarifInvocation struct {
		ExecutionSuccessful bool                `json:"executionSuccessful"`
		Notifications       []sarifNotification `json:"toolExecutionNotifications,omitempty"`
	}
	sarifNotification struct {
		Descriptor sarifReference `json:"descriptor"`
		Level      plan.Severity  `json:"level"` // the severities have SARIF's names
		Message    sarifMessage   `json:"message"`
	}
	sarifResult struct {
		RuleID    string          `json:"ruleId"`
		Level     plan.Severity   `json:"level"`
		Message   sarifMessage    `json:"message"`
		Locations []sarifLocation `json:"locations"`
		Related   []sarifLocation `json:"relatedLocations,omitempty"`
	}
	sarifReference struct {
		ID string `json:"id"`
	}
	sarifMessage struct {
		Text string `json:"text"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI    string `json:"uri"`
				BaseID string `json:"uriBaseId"`
			} `json:"artifactLocation"`
			Region struct {
				StartLine   int `json:"startLine"`
				StartColumn int `json:"startColumn,omitempty"`
			} `json:"region"`
		} `json:"physicalLocation"`
	}
)

// renderSARIF writes a run for each repository, so that every path is relative to its own.
func renderSARIF(out *bytes.Buffer, r *Report, _ Options) error {
	return encodeJSON(out, sarifLog{sarifSchema, "2.1.0", mapped(r.Repositories, r.sarifRun)})
}

func (r *Report) sarifRun(repository Repository) sarifRun {
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	if repository.Name != "" {
		run.Automation.ID = repository.Name + "/"
	}
	invocation := sarifInvocation{ExecutionSuccessful: !repository.Failed()}
	var located []plan.Finding
	for _, finding := range slices.Concat(repository.Findings, r.planAsFindings(repository)) {
		message := sarifText(joined("\n", finding.Message, finding.Remedy, finding.URL))
		// GitHub rejects a result that has no place.
		if finding.Location.Path == "" {
			notification := sarifNotification{sarifReference{finding.Rule}, finding.Severity, message}
			invocation.Notifications = append(invocation.Notifications, notification)
			continue
		}
		located = append(located, finding)
		related := mapped(grouped(finding.Related, place), func(same []plan.Location) sarifLocation { return sarifPlace(same[0]) })
		run.Results = append(run.Results,
			sarifResult{finding.Rule, finding.Severity, message, []sarifLocation{sarifPlace(finding.Location)}, related})
	}
	rules := mapped(grouped(located, func(f plan.Finding) string { return f.Rule }), sarifRuleOf)
	run.Tool.Driver = sarifDriver{"dotnet-base", r.ToolVersion, rules}
	run.Invocations = []sarifInvocation{invocation}
	return run
}

// planAsFindings gives the rest of a plan as notes, which is all that SARIF has for it.
func (r *Report) planAsFindings(repository Repository) []plan.Finding {
	var notes []plan.Finding
	note := func(rule, path, message, url string) {
		notes = append(notes, plan.Finding{Rule: rule, Severity: plan.Note, Message: message, URL: url, Location: plan.Location{Path: path}})
	}
	for _, changed := range repository.Defaults {
		c := change{changed}
		message := fmt.Sprintf("%s (%s). %s", joined(": ", changed.Property, c.arrow()),
			joined("; ", c.handling(), c.securityMark(), changed.Reason), changed.Description)
		note("changed-default/"+changed.Property, cmp.Or(slices.Concat(changed.PinnedIn, changed.Projects)...), message, changed.URL)
	}
	for _, file := range repository.Files {
		note("changed-file", file.Path, r.heading()+": "+purpose(file), "")
	}
	for _, project := range repository.projects(plan.Skipped) {
		note("skipped-project", project.Path, fate(project), "")
	}
	return notes
}

// sarifRuleOf describes a rule by its id, and by the remedy and the link that all its findings have, if they do.
func sarifRuleOf(findings []plan.Finding) sarifRule {
	shared := func(field func(plan.Finding) string) string {
		if values := distinct(mapped(findings, field)); len(values) == 1 {
			return values[0]
		}
		return ""
	}
	id := findings[0].Rule
	title := sarifText(capitalised(strings.NewReplacer("-", " ", "/", ": ").Replace(id)))
	remedy := cmp.Or(shared(func(f plan.Finding) string { return f.Remedy }), "See each result's message.")
	return sarifRule{id, title, title, sarifText(remedy), webAddress(shared(func(f plan.Finding) string { return f.URL }))}
}

// sarifText keeps text from being read as a placeholder, {0}, or as a link, [text](target).
func sarifText(text string) sarifMessage {
	return sarifMessage{strings.NewReplacer("{", "{{", "}", "}}", "](", "] (").Replace(text)}
}

func sarifPlace(at plan.Location) (location sarifLocation) {
	physical := &location.Physical
	physical.Artifact.URI, physical.Artifact.BaseID = (&url.URL{Path: at.Path}).String(), "%SRCROOT%"
	physical.Region.StartLine, physical.Region.StartColumn = max(at.Line, 1), at.Column
	return location
}
