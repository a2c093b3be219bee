package upgrade

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"path/filepath"
	"slices"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// pinAndProve finds the defaults that move, pins them, and proves the result. A pin can fail the proof or wake
// another default, and then the pins are placed afresh. That ends, since a round can only add needs and setbacks.
func (u *upgrader) pinAndProve(ctx context.Context) error {
	if err := u.proveReferences(); err != nil {
		return err
	}
	retargeted := u.Current
	err := u.findNeeds(ctx)
	if err != nil {
		return err
	}
	u.addBystanders()
	hosts := u.findHosts()
	var placements map[string]*placement
	var examinations []examination
	for isSettled := false; !isSettled; {
		if err := u.askWhatToKeep(); err != nil {
			return err
		}
		u.Reset(retargeted)
		if placements, err = u.placePins(ctx, hosts); err != nil {
			return err
		}
		if err := u.writePins(placements); err != nil {
			return err
		}
		if examinations, err = u.examine(ctx, placements); err != nil {
			return err
		}
		isSettled = !u.learnFrom(examinations)
	}
	u.reportDefaults(placements)
	return u.reportExaminations(examinations)
}

// learnFrom takes in the failed pins and woken defaults of a round, and reports whether there were any.
func (u *upgrader) learnFrom(examinations []examination) (learned bool) {
	for i, e := range examinations {
		p := u.projects[i]
		p.needs = append(p.needs, e.woken...)
		learned = learned || len(e.woken) > 0
		for _, property := range e.failedPins {
			if key := (setback{p, property}); u.setbacks[key] < pinDoesNotHold {
				u.setbacks[key]++
				learned = true
			}
		}
	}
	return learned
}

func (u *upgrader) reportExaminations(examinations []examination) error {
	var failures []error
	for _, e := range examinations {
		failures = append(failures, e.failure)
		for _, remark := range e.remarks {
			u.Report(remark.at, remark.Finding)
		}
	}
	return errors.Join(failures...)
}

// writePins opens each file that has pins with one group of them.
func (u *upgrader) writePins(placements map[string]*placement) error {
	byFile := map[string][]placedPin{}
	for _, name := range u.inBaseOrder(slices.Collect(maps.Keys(placements))) {
		for _, placed := range placements[name].pins {
			byFile[placed.path] = append(byFile[placed.path], placed)
		}
	}
	for path, placed := range byFile {
		from, pins := placed[0].from, make([]pin.Pin, len(placed))
		for i, p := range placed {
			if pins[i] = p.Pin; p.from.Compare(from) < 0 {
				from = p.from
			}
		}
		group := pin.Markup(pin.UpgradeLabel(from, u.options.To), pins)
		if placed[0].isNew {
			u.Put(path, "pins", rewrite.NewText(xmldoc.Render(pin.NewFile(group), u.usualLineEnd())))
			continue
		}
		document, err := u.Current.Document(path)
		if err != nil {
			return err
		}
		u.Edit(path, "pins", pin.Prepend(document.Root, group))
	}
	return u.Apply()
}

// inBaseOrder sorts properties as the Bases list them, which keeps related ones together.
func (u *upgrader) inBaseOrder(properties []string) []string {
	order := u.catalog.camera.Watched
	slices.SortFunc(properties, func(a, b string) int { return cmp.Compare(slices.Index(order, a), slices.Index(order, b)) })
	return properties
}

func (u *upgrader) usualLineEnd() string { return u.selectedProjects()[0].document.Text.LineEnd(0) }

func (u *upgrader) reportDefaults(placements map[string]*placement) {
	pinnedIn := map[string][]string{}
	for name, pl := range placements {
		for _, placed := range pl.pins {
			pinnedIn[name] = append(pinnedIn[name], u.Repository.Rel(placed.path))
			if placed.isNew {
				u.reportDockerfilesUnder(placed.path)
			}
		}
		pinnedIn[name] = lists.SortedSet(pinnedIn[name])
	}
	handle := func(n need) (plan.Handling, string) {
		handling, reason := u.handle(n)
		if handling == plan.Pinned && placements[n.change.Name].held[n.build] != n.Old {
			return plan.NotPinned, "the project imports files that cannot be read here, and they may set it"
		}
		return handling, reason
	}
	for _, changed := range u.summarize(handle, pinnedIn) {
		u.AddDefault(changed)
	}
}

// reportDockerfilesUnder warns that an image which copies only some files would build without a new file's pins.
func (u *upgrader) reportDockerfilesUnder(created string) {
	for _, dockerfile := range u.dockerfiles() {
		if ospath.Within(filepath.Dir(created), dockerfile) || ospath.Within(filepath.Dir(dockerfile), created) {
			u.Report(diag.Position{File: dockerfile}, plan.Finding{
				Rule: "pins-outside-image", Severity: plan.Warning,
				Message: "The pins are in a new file, " + u.Repository.Rel(created) + ", which this image may not copy.",
				Remedy:  "Copy it before the image restores and builds.",
			})
		}
	}
}

func foldersOfNewFiles(placements map[string]*placement) []string {
	var folders []string
	for _, pl := range placements {
		for _, placed := range pl.pins {
			if placed.isNew {
				folders = lists.AppendNew(folders, filepath.Dir(placed.path))
			}
		}
	}
	return folders
}
