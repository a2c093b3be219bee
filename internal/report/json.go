package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
)

// schemaVersion rises when a field is removed or changes its meaning, not when one is added.
const schemaVersion = 1

type jsonReport struct {
	SchemaVersion int `json:"schemaVersion"`
	*Report
}

func renderJSON(out *bytes.Buffer, r *Report, _ Options) error {
	return encodeJSON(out, jsonReport{schemaVersion, r})
}

// encodeJSON writes JSON that is as safe on a terminal and in a CI log as SafeLine's text, and loses nothing by it.
func encodeJSON(out *bytes.Buffer, value any) error {
	var encoded strings.Builder
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	// What is escaped here can occur only inside a string, where \u means the same.
	for _, r := range defuseCommands(encoded.String(), `\u005b`) {
		if r != '\n' && isDisruptive(r) {
			fmt.Fprintf(out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	return nil
}
