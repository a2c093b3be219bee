package check

// partlyChecked notes an SDK or import that cannot be read here, which the other rules take to be empty.
func partlyChecked(b *build) (found []finding) {
	for _, unread := range b.Unread {
		found = append(found, finding{
			at: unread.At, subject: unread.Reason,
			message: "Checked without an SDK or import: " + unread.Reason + ".",
			remedy:  "Bear in mind that what it sets can cause or hide a finding.",
		})
	}
	return found
}
