package companion

import (
	"strings"

	"dotnet-base/internal/textfile"
)

// followVSComponents has Visual Studio install the new runtime, in the place of the newest one or beside it.
func followVSComponents(p *page) {
	const prefix = "microsoft.netcore.component.runtime."
	if p.file.Kind != textfile.VSConfig || !p.projects.near(p.folder()).changed() {
		return
	}
	var runtimes []install
	for _, component := range p.file.Root().Get("components").Items() {
		if name, found := strings.CutPrefix(textfile.Fold(component.Text), prefix); found {
			if v, ok := parseVersion(name); ok {
				runtimes = append(runtimes, install{token: token{component.Word(), len(prefix), len(component.Text)}, version: v, input: component})
			}
		}
	}
	newest, ok := p.newestOld(runtimes)
	switch {
	case !ok:
	case !p.needs(newest.version.release):
		p.replace(installReason, newest.token, p.target.String())
	default:
		if edit, ok := p.file.AddElement(newest.input, newest.input.Text[:len(prefix)]+p.target.String()); ok {
			p.keep(newest.token)
			p.propose(installReason, edit)
		}
	}
}
