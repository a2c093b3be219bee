package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

const pullRequestEvent = `{"number": 7, "pull_request": {"number": 7}}`

// environment is what the runner sets for an event.
func (s *standIn) environment(t *testing.T, event string) map[string]string {
	file := filepath.Join(t.TempDir(), "event.json")
	if err := os.WriteFile(file, []byte(event), 0o666); err != nil {
		t.Fatal(err)
	}
	return map[string]string{"GITHUB_API_URL": s.URL, "GITHUB_REPOSITORY": "shop/api", "GITHUB_EVENT_PATH": file}
}

// post runs the commenting part of the action, and gives its log and how long it waited.
func (s *standIn) post(t *testing.T, token, key, report string) (log string, waits []time.Duration) {
	environment := s.environment(t, pullRequestEvent)
	var out strings.Builder
	j := job{func(name string) string { return environment[name] }, &out, func(d time.Duration) { waits = append(waits, d) }}
	j.comment(inputs{token: token, commentKey: key}, report)
	return out.String(), waits
}

func (s *standIn) wantWrites(t *testing.T, want ...string) {
	t.Helper()
	if !slices.Equal(s.writes, want) {
		t.Errorf("writes = %v, want %v", s.writes, want)
	}
}

func TestOneCommentIsKeptUpToDateAmongManyPages(t *testing.T) {
	for _, token := range []string{workflowToken, personalToken} {
		github := newStandIn(t)
		copied := marker("upgrade") + "\nnot the action's"
		for range 250 {
			github.add(visitor, copied)
		}
		github.post(t, token, "upgrade", "first\n")
		for range 120 {
			github.add(bot, "> "+copied)
		}
		github.post(t, token, "upgrade", "second\n")
		if log, _ := github.post(t, token, "upgrade", "second\n"); log != "" {
			t.Errorf("%s: log = %q", token, log)
		}
		github.wantWrites(t, "POST", "PATCH")
		if got := github.comments[250].Body; got != marker("upgrade")+"\nsecond" {
			t.Errorf("%s: the comment is %q", token, got)
		}
	}
}

func TestEachKeyHasItsOwnComment(t *testing.T) {
	github := newStandIn(t)
	github.post(t, workflowToken, "upgrade", "one")
	github.post(t, workflowToken, "check -->", "two")
	github.wantWrites(t, "POST", "POST")
	if body := github.comments[1].Body; strings.Count(body, "-->") != 1 {
		t.Errorf("the key got into the comment: %q", body)
	}
}

func TestDeletedCommentIsMadeAgain(t *testing.T) {
	github := newStandIn(t)
	github.add(bot, marker("check")+"\nold")
	github.intercept = func(_ http.ResponseWriter, r *http.Request) bool {
		if r.Method == http.MethodPatch {
			github.comments = nil
		}
		return false
	}
	github.post(t, workflowToken, "check", "new")
	github.wantWrites(t, "POST")
}

func TestCommentThatWasMadeDespiteAnErrorIsNotRepeated(t *testing.T) {
	github := newStandIn(t)
	github.intercept = func(w http.ResponseWriter, r *http.Request) bool {
		if r.Method == http.MethodPost {
			github.write(httptest.NewRecorder(), r)
			http.Error(w, "<html>Bad gateway</html>", http.StatusBadGateway)
		}
		return r.Method == http.MethodPost
	}
	if log, _ := github.post(t, workflowToken, "check", "report"); log != "" {
		t.Errorf("log = %q", log)
	}
	github.wantWrites(t, "POST")
}

func TestErrorsOfTheAPI(t *testing.T) {
	inAnHour := strconv.FormatInt(time.Now().Add(time.Hour).Unix(), 10)
	tests := []struct {
		name          string
		status, times int
		message       string
		header        map[string]string
		wantWaits     []time.Duration
		wantLog       string // "" if the comment is written in the end
	}{
		{"secondary limit with a wait", 403, 1, "", map[string]string{"Retry-After": "7"}, []time.Duration{7 * time.Second}, ""},
		{"secondary limit without", 403, 1, "You have exceeded a secondary rate limit", nil, []time.Duration{time.Minute}, ""},
		{"too many requests", 429, 2, "", nil, []time.Duration{time.Minute, 2 * time.Minute}, ""},
		{"hourly limit", 403, 1, "API rate limit exceeded",
			map[string]string{"X-RateLimit-Remaining": "0", "X-RateLimit-Reset": inAnHour}, nil, "::warning "},
		{"outage", 503, 9, "", nil, []time.Duration{2 * time.Second, 4 * time.Second}, "::warning "},
		{"no permission", 403, 1, "Resource not accessible by integration", nil, nil, "::notice "},
		{"invalid", 422, 1, "two\n::error::lines", nil, nil, "::warning "},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			github := newStandIn(t)
			github.intercept = func(w http.ResponseWriter, r *http.Request) bool {
				if r.Method != http.MethodPost || test.times == 0 {
					return false
				}
				test.times--
				for name, value := range test.header {
					w.Header().Set(name, value)
				}
				fail(w, test.status, test.message)
				return true
			}
			log, waits := github.post(t, workflowToken, "check", "report")
			if !slices.Equal(waits, test.wantWaits) {
				t.Errorf("waits = %v, want %v", waits, test.wantWaits)
			}
			if test.wantLog == "" {
				github.wantWrites(t, "POST")
			} else if !strings.HasPrefix(log, test.wantLog) || strings.Count(log, "\n") != 1 {
				t.Errorf("log = %q, want one line that starts with %q", log, test.wantLog)
			}
		})
	}
}

func TestTokenGoesOnlyToTheAPI(t *testing.T) {
	github, elsewhere := newStandIn(t), newStandIn(t)
	elsewhere.intercept = func(http.ResponseWriter, *http.Request) bool {
		t.Error("the other server was called")
		return false
	}
	github.intercept = func(w http.ResponseWriter, _ *http.Request) bool {
		w.Header().Set("Link", "<"+elsewhere.URL+`/repositories/1/issues/7/comments>; rel="next"`)
		return false
	}
	if log, _ := github.post(t, workflowToken, "check", "report"); !strings.Contains(log, "does not get the token") {
		t.Errorf("log = %q", log)
	}
}
