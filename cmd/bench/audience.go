package main

import (
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gorilla/websocket"

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

const (
	viewers = 500
	// Every tenth viewer never reads, like a phone that has lost its signal.
	stallEvery = 10
)

// audience is the viewers of one run, on screens of common widths.
type audience struct {
	conns   []*websocket.Conn
	reading sync.WaitGroup
	// frames and bytes are those that were read, and dropped counts readers whom the server left.
	frames, bytes, dropped atomic.Int64
}

func gather(client rig.Client, run string) (*audience, error) {
	a, widths := &audience{}, []int{326, 341, 356, 378, 734, 1246, 1332, 1406, 1502, 1886}
	for i := range viewers {
		conn, err := client.Dial(run + "/live")
		if err == nil {
			a.conns = append(a.conns, conn)
			width := widths[i/stallEvery%len(widths)]
			err = conn.WriteMessage(websocket.TextMessage, fmt.Appendf(nil, "width=%d&plot=%d", width, min(width, 300+width/4)))
		}
		if err != nil {
			return nil, errors.Join(err, a.leave())
		}
		if i%stallEvery > 0 {
			a.reading.Go(func() { a.read(conn) })
		}
	}
	return a, nil
}

func (a *audience) read(conn *websocket.Conn) {
	defer a.dropped.Add(1)
	for {
		_, frame, err := conn.NextReader()
		if err != nil {
			return
		}
		size, _ := io.Copy(io.Discard, frame) // the next frame has the error
		a.frames.Add(1)
		a.bytes.Add(size)
	}
}

// pace returns the mean time between a reader's frames and their mean size, since it was last asked.
func (a *audience) pace(elapsed time.Duration) (interval time.Duration, size int64) {
	frames := max(1, a.frames.Swap(0))
	return elapsed * (viewers - viewers/stallEvery) / time.Duration(frames), a.bytes.Swap(0) / frames
}

func (a *audience) leave() (err error) {
	if dropped := a.dropped.Load(); dropped > 0 {
		err = fmt.Errorf("the server dropped %d readers", dropped)
	}
	for _, conn := range a.conns {
		conn.Close()
	}
	a.reading.Wait()
	return err
}
