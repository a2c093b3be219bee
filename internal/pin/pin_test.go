package pin_test

import (
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

func TestAPinReadsBackAsItWasWritten(t *testing.T) {
	from, to := bases.Version{Major: 8, Band: 400}, bases.Version{Major: 10, Band: 100}
	for _, written := range []pin.Pin{
		{Name: "A", Value: "1", New: "2"},
		{Name: "A", Value: "1", New: "2", Description: "It changes (a lot). Really.", Security: true, Condition: `'$(B)' != "<&>"`},
		{Name: "A", Value: "a < b & c", New: "", Description: "</A>"},
		{Name: "A", Value: "--old-", New: "--new-", Description: "Passes --new --> the compiler-"},
	} {
		text := xmldoc.Render(pin.NewFile(pin.Markup(pin.UpgradeLabel(from, to), []pin.Pin{written})), "\r\n")
		document, err := xmldoc.Parse("Directory.Build.props", rewrite.NewText(text))
		if err != nil {
			t.Fatalf("%v in:\n%s", err, text)
		}
		group := pin.Groups(document)[0]
		read := group.Pins[0]
		if group.From != from || group.To != to || read.Value != written.Value || read.Condition != written.Condition ||
			read.Security != written.Security || read.IsEdited() {
			t.Errorf("read %+v from:\n%s", read, text)
		}
	}
}
