package main

import (
	"io"
	"log/slog"
)

// logFlags are those of the commands that run until they are stopped.
type logFlags struct {
	LogLevel  slog.Level `default:"info" env:"FLEXSHOP_LOG_LEVEL" placeholder:"LEVEL" help:"debug, info, warn or error. With debug, each request is logged."`
	LogFormat string     `default:"text" enum:"text,json" env:"FLEXSHOP_LOG_FORMAT" placeholder:"FORMAT" help:"text or json."`
}

func (f logFlags) logTo(out io.Writer) {
	options := &slog.HandlerOptions{Level: f.LogLevel}
	if f.LogFormat == "json" {
		slog.SetDefault(slog.New(slog.NewJSONHandler(out, options)))
	} else {
		slog.SetDefault(slog.New(slog.NewTextHandler(out, options)))
	}
}
