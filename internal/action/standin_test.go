package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"sync"
	"testing"
	"unicode/utf8"
)

const (
	workflowToken = "workflow-token"
	forkToken     = "read-only-token"
	personalToken = "personal-token"
)

var (
	bot        = account{"github-actions[bot]", "Bot"}
	maintainer = account{"maintainer", "User"}
	visitor    = account{"visitor", "User"}
)

// standIn is the part of GitHub's REST API that concerns the comments of pull request 7 in shop/api, on loopback.
type standIn struct {
	*httptest.Server

	mu       sync.Mutex
	comments []comment
	writes   []string // the methods of the requests that changed something
	// intercept sees each request first, and reports whether it has answered.
	intercept func(w http.ResponseWriter, r *http.Request) bool
}

func newStandIn(t *testing.T) *standIn {
	s := &standIn{}
	routes := http.NewServeMux()
	routes.HandleFunc("GET /user", s.user)
	routes.HandleFunc("GET /repos/shop/api/issues/7/comments", s.list)
	routes.HandleFunc("GET /repositories/1/issues/7/comments", s.list)
	routes.HandleFunc("POST /repos/shop/api/issues/7/comments", s.write)
	routes.HandleFunc("PATCH /repos/shop/api/issues/comments/{id}", s.write)
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		defer s.mu.Unlock()
		switch {
		case !slices.Contains([]string{workflowToken, forkToken, personalToken}, tokenOf(r)):
			fail(w, http.StatusUnauthorized, "Bad credentials")
		case s.intercept == nil || !s.intercept(w, r):
			routes.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(s.Close)
	return s
}

func tokenOf(r *http.Request) (token string) {
	_, _ = fmt.Sscanf(r.Header.Get("Authorization"), "Bearer %s", &token)
	return token
}

func answer(w http.ResponseWriter, status int, content any) {
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(content)
}

func fail(w http.ResponseWriter, status int, message string) {
	answer(w, status, map[string]string{"message": message})
}

func (s *standIn) add(author account, body string) {
	s.comments = append(s.comments, comment{int64(5_000_000_000 + len(s.comments)), body, author})
}

func (s *standIn) user(w http.ResponseWriter, r *http.Request) {
	if tokenOf(r) != personalToken {
		fail(w, http.StatusForbidden, "Resource not accessible by integration")
		return
	}
	answer(w, http.StatusOK, maintainer)
}

// list gives 30 comments to a page unless asked, and at most 100. Later pages have another address, as on GitHub.
func (s *standIn) list(w http.ResponseWriter, r *http.Request) {
	page, _ := strconv.Atoi(r.FormValue("page"))
	size, err := strconv.Atoi(r.FormValue("per_page"))
	if err != nil {
		size = 30
	}
	page, size = max(page, 1), min(size, 100)
	start, end := min((page-1)*size, len(s.comments)), min(page*size, len(s.comments))
	if end < len(s.comments) {
		link := fmt.Sprintf("<%s/repositories/1/issues/7/comments?per_page=%d&page=", s.URL, size)
		w.Header().Set("Link", fmt.Sprintf(`%s1>; rel="first", %s%d>; rel="next"`, link, link, page+1))
	}
	answer(w, http.StatusOK, append([]comment{}, s.comments[start:end]...))
}

func (s *standIn) write(w http.ResponseWriter, r *http.Request) {
	var content map[string]string
	err := json.NewDecoder(r.Body).Decode(&content)
	body := content["body"]
	i := slices.IndexFunc(s.comments, func(c comment) bool { return fmt.Sprint(c.ID) == r.PathValue("id") })
	switch {
	case tokenOf(r) == forkToken:
		fail(w, http.StatusForbidden, "Resource not accessible by integration")
	case err != nil || body == "" || utf8.RuneCountInString(body) > 65536:
		fail(w, http.StatusUnprocessableEntity, "Validation Failed")
	case r.Method == http.MethodPost:
		s.add(map[string]account{workflowToken: bot, personalToken: maintainer}[tokenOf(r)], body)
		s.writes = append(s.writes, r.Method)
		answer(w, http.StatusCreated, s.comments[len(s.comments)-1])
	case i < 0:
		fail(w, http.StatusNotFound, "Not Found")
	default:
		s.comments[i].Body = body
		s.writes = append(s.writes, r.Method)
		answer(w, http.StatusOK, s.comments[i])
	}
}
