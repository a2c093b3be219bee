package workspace

import "testing"

func TestIsOtherShare(t *testing.T) {
	for volume, want := range map[string]bool{`D:`: false, `\\SERVER\code`: false, `\\server\other`: true, `\\.\pipe`: true, `\\?\UNC\host\x`: true} {
		if got := isOtherShare(volume, `\\server\code`); got != want {
			t.Errorf("%s: got %v", volume, got)
		}
	}
}
