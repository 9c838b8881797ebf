package handlers

import (
	"net"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/templates"
)

// Workers shows the workers, what each is doing, and how to add one.
func (p *Pages) Workers(c echo.Context) error {
	var workers []templates.Worker
	for _, worker := range p.runner.Workers() {
		shown := templates.Worker{Identity: worker.Identity, Joined: worker.Joined}
		for _, task := range worker.Tasks {
			shown.Tasks = append(shown.Tasks, templates.Task(task))
		}
		workers = append(workers, shown)
	}
	return render(c, http.StatusOK, templates.WorkersPage(workers, reachable(p.runner.ClusterURL(), c.Request().Host)))
}

// reachable names the host that the reader came by, where a URL stands for every interface.
func reachable(clusterURL, requestHost string) string {
	parsed, err := url.Parse(clusterURL)
	if err != nil || !net.ParseIP(parsed.Hostname()).IsUnspecified() {
		return clusterURL
	}
	parsed.Host = net.JoinHostPort((&url.URL{Host: requestHost}).Hostname(), parsed.Port())
	return parsed.String()
}
