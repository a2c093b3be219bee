package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"
)

const (
	requestTimeout = 30 * time.Second
	outageWait     = 2 * time.Second
)

// client calls GitHub's REST API.
type client struct {
	base, token string
	http        *http.Client
}

func newClient(base, token string) *client {
	return &client{strings.TrimSuffix(base, "/"), token, &http.Client{Timeout: requestTimeout}}
}

// apiError is a request that failed.
type apiError struct {
	status     int // 0 if no answer came
	message    string
	retryAfter time.Duration // 0 if trying again would not help
}

func (e *apiError) Error() string {
	if e.status == 0 {
		return e.message
	}
	return fmt.Sprintf("GitHub answered %d: %s", e.status, e.message)
}

func hasStatus(err error, status int) bool {
	failure, ok := errors.AsType[*apiError](err)
	return ok && failure.status == status && failure.retryAfter == 0
}

// isDenied tells a lack of permission from a rate limit, which may have the same status.
func isDenied(err error) bool { return hasStatus(err, http.StatusForbidden) }

// call sends content and reads the answer into result, both as JSON unless nil. It returns the next page's address.
func (c *client) call(method, address string, content, result any) (next string, err error) {
	request, err := c.newRequest(method, address, content)
	if err != nil {
		return "", err
	}
	response, err := c.http.Do(request)
	if err != nil {
		return "", &apiError{message: err.Error(), retryAfter: outageWait}
	}
	defer response.Body.Close()
	if response.StatusCode >= http.StatusMultipleChoices {
		return "", failureOf(response)
	}
	if result != nil {
		err = json.NewDecoder(response.Body).Decode(result)
	}
	return nextPage(response.Header.Get("Link")), err
}

func (c *client) newRequest(method, address string, content any) (*http.Request, error) {
	if !strings.HasPrefix(address, c.base+"/") {
		return nil, fmt.Errorf("%s is not part of the API at %s, so it does not get the token", address, c.base)
	}
	var body io.Reader
	if content != nil {
		encoded, err := json.Marshal(content)
		if err != nil {
			return nil, err
		}
		body = bytes.NewReader(encoded)
	}
	request, err := http.NewRequest(method, address, body)
	if err != nil {
		return nil, err
	}
	request.Header.Set("Authorization", "Bearer "+c.token)
	request.Header.Set("Accept", "application/vnd.github+json")
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "dotnet-base")
	request.Header.Set("X-GitHub-Api-Version", "2022-11-28")
	return request, nil
}

// failureOf waits as "Best practices for using the REST API" asks.
func failureOf(response *http.Response) *apiError {
	answer := struct{ Message string }{http.StatusText(response.StatusCode)}
	_ = json.NewDecoder(response.Body).Decode(&answer) // a proxy's error page is not JSON
	failure := &apiError{status: response.StatusCode, message: answer.Message}
	header := response.Header
	seconds, _ := strconv.Atoi(header.Get("Retry-After"))
	reset, _ := strconv.ParseInt(header.Get("X-RateLimit-Reset"), 10, 64)
	switch {
	case seconds > 0:
		failure.retryAfter = time.Duration(seconds) * time.Second
	case header.Get("X-RateLimit-Remaining") == "0":
		failure.retryAfter = max(time.Until(time.Unix(reset, 0)), time.Second)
	case failure.status == http.StatusTooManyRequests || strings.Contains(failure.message, "rate limit"):
		failure.retryAfter = time.Minute
	case failure.status >= http.StatusInternalServerError:
		failure.retryAfter = outageWait
	}
	return failure
}

// nextPage reads a header such as `<https://…page=2>; rel="next", <https://…page=9>; rel="last"`.
func nextPage(links string) string {
	for link := range strings.SplitSeq(links, ",") {
		if address, relation, _ := strings.Cut(link, ";"); strings.TrimSpace(relation) == `rel="next"` {
			return strings.Trim(address, " <>")
		}
	}
	return ""
}
