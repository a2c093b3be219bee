package main

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strings"
	"time"
)

const (
	maxAttempts = 3
	maxWait     = 2 * time.Minute // a job is not held up for an hourly limit
)

// comment is what GitHub says of a comment on a pull request.
type comment struct {
	ID   int64
	Body string
	User account
}

type account struct{ Login, Type string }

// comment keeps the report on the pull request, if the run is for one.
func (j job) comment(in inputs, report string) {
	number, err := pullRequestNumber(j.getenv("GITHUB_EVENT_PATH"))
	if err == nil && number == 0 {
		return
	}
	if err == nil {
		t := thread{
			api:        newClient(j.getenv("GITHUB_API_URL"), in.token),
			repository: j.getenv("GITHUB_REPOSITORY"), number: number, marker: marker(in.commentKey),
		}
		// The whole is tried again, not the one request: a POST that seemed to fail may have made its comment.
		err = j.retry(func() error { return t.publish(report) })
	}
	switch {
	case isDenied(err):
		j.annotate("notice", "The token may not comment here, as on a pull request from a fork. The report is in the job summary.")
	case err != nil:
		j.annotate("warning", fmt.Sprintf("The comment was not written: %v. The report is in the job summary.", err))
	}
}

// marker is the unseen first line by which the comment is found again. The hash keeps any key from ending it.
func marker(key string) string {
	return fmt.Sprintf("<!-- dotnet-base %.8x -->", sha256.Sum256([]byte(key)))
}

// pullRequestNumber is 0 for an event that concerns no pull request.
func pullRequestNumber(eventFile string) (int, error) {
	data, err := os.ReadFile(eventFile)
	if err != nil {
		return 0, err
	}
	var event struct {
		PullRequest struct{ Number int } `json:"pull_request"`
	}
	err = json.Unmarshal(data, &event)
	return event.PullRequest.Number, err
}

func (j job) retry(try func() error) error {
	for attempt := 1; ; attempt++ {
		err := try()
		failure, ok := errors.AsType[*apiError](err)
		if !ok || failure.retryAfter == 0 || failure.retryAfter > maxWait || attempt == maxAttempts {
			return err
		}
		j.sleep(failure.retryAfter * time.Duration(attempt))
	}
}

// thread is the comments of one pull request.
type thread struct {
	api        *client
	repository string // owner/name
	number     int
	marker     string
}

func (t thread) commentsURL() string {
	return fmt.Sprintf("%s/repos/%s/issues/%d/comments", t.api.base, t.repository, t.number)
}

func (t thread) publish(report string) error {
	body := strings.TrimSpace(t.marker + "\n" + report)
	own, err := t.findOwn()
	if err != nil {
		return err
	}
	content := map[string]string{"body": body}
	if own != nil {
		if own.Body == body {
			return nil
		}
		address := fmt.Sprintf("%s/repos/%s/issues/comments/%d", t.api.base, t.repository, own.ID)
		// If someone has deleted the comment since it was listed, a new one takes its place.
		if _, err := t.api.call(http.MethodPatch, address, content, nil); !hasStatus(err, http.StatusNotFound) {
			return err
		}
	}
	_, err = t.api.call(http.MethodPost, t.commentsURL(), content, nil)
	return err
}

// findOwn looks at the author as well as the marker: anyone can copy the marker, and the token may edit any comment.
func (t thread) findOwn() (*comment, error) {
	// Only a person's token has a user. The workflow's own, like any app's, writes as a bot.
	var self account
	if _, err := t.api.call(http.MethodGet, t.api.base+"/user", nil, &self); err != nil && !isDenied(err) {
		return nil, err
	}
	for page := t.commentsURL() + "?per_page=100"; page != ""; {
		var comments []comment
		next, err := t.api.call(http.MethodGet, page, nil, &comments)
		if err != nil {
			return nil, err
		}
		for _, c := range comments {
			isOwn := c.User == self || self.Login == "" && c.User.Type == "Bot"
			if isOwn && c.User.Login != "" && strings.HasPrefix(c.Body, t.marker) {
				return &c, nil
			}
		}
		page = next
	}
	return nil, nil
}
