package api

import (
	"context"
	"time"

	"github.com/flexshop/flexshop/handlers/runner"
)

type worker struct {
	ID       string       `json:"id" doc:"New with each start of the worker."`
	Name     string       `json:"name"`
	Cores    int          `json:"cores"`
	Hardware string       `json:"hardware"`
	Local    bool         `json:"local" doc:"It is part of the server."`
	JoinedAt time.Time    `json:"joined_at"`
	Tasks    []workerTask `json:"tasks" nullable:"false"`
}

type workerTask struct {
	Run       run       `json:"run"`
	Threads   int       `json:"threads"`
	StartedAt time.Time `json:"started_at"`
	Progress  float64   `json:"progress" doc:"The share of the budget that is used, from 0 to 1."`
}

func (a api) listWorkers(context.Context, *struct{}) (*reply[listOf[worker]], error) {
	return listReply(onePage(a.runner.Workers()), a.showWorker), nil
}

func (a api) showWorker(w runner.Worker) worker {
	shown := worker{w.ID, w.Name, w.Cores, w.Hardware, w.Local, w.Joined.UTC(), []workerTask{}}
	for _, task := range w.Tasks {
		shown.Tasks = append(shown.Tasks, workerTask{a.showRun(task.Run), task.Threads, task.Since.UTC(), task.Progress})
	}
	return shown
}
