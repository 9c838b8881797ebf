// Command bench measures the figures in docs/. It needs the public benchmark
// files, the independent checker and the peer solver, in one folder.
package main

import "github.com/alecthomas/kong"

type commands struct {
	Shared  shared         `default:"../shared" help:"The folder with benchmarks/, check_schedule.py and peer/."`
	GLRe    glreCommand    `cmd:"" name:"glre" help:"GLRe beside the paper's results."`
	Quality qualityCommand `cmd:"" help:"The default search's gap to the best known values."`
	Records recordsCommand `cmd:"" help:"Longer runs on instances whose bounds are open."`
	Peer    peerCommand    `cmd:"" help:"The time to reach CP-SAT's makespan."`
	Scale   scaleCommand   `cmd:"" help:"Large instances."`
	Shop    shopCommand    `cmd:"" help:"Real shops: small cases, public sets and a large plant."`
	Import  importCommand  `cmd:"" help:"Reading large files, and refusing too large ones."`
	Board   boardCommand   `cmd:"" help:"The planning board: drops, breakdowns and frames."`
	Cluster clusterCommand `cmd:"" help:"Workers: how a study scales, and what the queue carries."`
	Load    loadCommand    `cmd:"" help:"Pages and a search under 500 viewers."`
	Known   knownCommand   `cmd:"" help:"Print the table of package known."`
}

func main() {
	var cli commands
	command := kong.Parse(&cli, kong.Name("bench"))
	command.FatalIfErrorf(command.Run(cli.Shared))
}
