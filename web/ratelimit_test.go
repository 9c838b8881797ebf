package web

import "testing"

func TestAClientOverTheRateIsRefusedAndOthersAreNot(t *testing.T) {
	a := bootWith(t, Config{RateLimit: 1, PublicURL: teamURL})
	const eager = "X-Forwarded-For: 192.0.2.1"
	var last reply
	answered := -1
	for ; last.status != 429 && answered < 50*burstSeconds; answered++ {
		last = a.send("GET", "/api/v1/instances", "", eager)
	}
	last.isProblem(429, "the limit is 1 a second")
	if answered < burstSeconds || last.header.Get("Retry-After") == "" {
		t.Errorf("%d were answered, and then came %v", answered, last.header)
	}
	a.send("GET", "/healthz", "", eager).is(200)
	a.send("GET", "/static/icon.svg", "", eager).is(200)
	a.send("GET", "/api/v1/instances", "", "X-Forwarded-For: 192.0.2.2").isProblem(401)
}
