package check

// partlyChecked notes the first SDK or import that cannot be read here, which the other rules take to be empty.
func partlyChecked(b *build) []finding {
	if len(b.Unread) == 0 {
		return nil
	}
	return []finding{{
		at:      b.Unread[0].At,
		message: "Only partly checked: " + b.Unread[0].Reason + ".",
		remedy:  "Bear in mind that what it sets can cause or hide a finding.",
	}}
}
