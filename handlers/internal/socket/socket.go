// Package socket pushes frames to a WebSocket at a bounded rate. A frame is
// made only when it can be sent, so a slow reader gets just the newest.
package socket

import (
	"context"
	"errors"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/gorilla/websocket"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/store"
)

const (
	pingInterval = 20 * time.Second
	patience     = 3 * pingInterval
	longestRead  = 8 << 10
	// These tell the client that it is cut off, or its run deleted, so that it stops reconnecting.
	closeCutOff   = 4403
	closeNotFound = 4404
)

// Source makes the next frame, given the last message from the client. An empty
// frame is not sent. After the last frame the socket is closed.
type Source func(ctx context.Context, heard string) (frame []byte, last bool, err error)

// Stream upgrades a request from the same origin, and sends frames until the
// source or the client is done.
func Stream(c echo.Context, next Source) error {
	if err := everyone.join(store.VisitorOf(c.Request().Context()).Link != nil); err != nil {
		return err
	}
	defer everyone.leave()
	var refusal error
	upgrader := websocket.Upgrader{Error: func(_ http.ResponseWriter, _ *http.Request, status int, reason error) {
		refusal = echo.NewHTTPError(status, reason.Error())
	}}
	conn, err := upgrader.Upgrade(c.Response(), c.Request(), nil)
	if err != nil {
		return refusal
	}
	defer conn.Close()
	c.Response().Status, c.Response().Committed = http.StatusSwitchingProtocols, true
	ctx, hangUp := context.WithCancel(c.Request().Context())
	defer hangUp()
	heard := &inbox{arrived: make(chan struct{}, 1)}
	heard.last.Store(new(""))
	go func() {
		defer hangUp()
		listen(conn, heard)
	}()
	// A reader who has stalled must not keep the socket for as long as a write may wait.
	defer context.AfterFunc(ctx, func() { time.AfterFunc(2*time.Second, func() { conn.Close() }) })()
	code, err := push(ctx, conn, heard, next)
	if errors.Is(context.Cause(ctx), access.ErrCutOff) {
		code, err = closeCutOff, nil
	}
	_ = conn.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(code, ""), time.Now().Add(time.Second))
	return err
}

// inbox has the client's last message, and a signal that it is new.
type inbox struct {
	last    atomic.Pointer[string]
	arrived chan struct{}
}

// listen keeps the client's last message, until it leaves or stops answering pings.
func listen(conn *websocket.Conn, heard *inbox) {
	extend := func(string) error { return conn.SetReadDeadline(time.Now().Add(patience)) }
	conn.SetReadLimit(longestRead)
	conn.SetPongHandler(extend)
	for extend("") == nil {
		_, message, err := conn.ReadMessage()
		if err != nil {
			return
		}
		heard.last.Store(new(string(message)))
		select {
		case heard.arrived <- struct{}{}:
		default:
		}
	}
}

func push(ctx context.Context, conn *websocket.Conn, heard *inbox, next Source) (closeCode int, err error) {
	pinged := time.Now()
	for {
		began := time.Now()
		frame, last, err := next(ctx, *heard.last.Load())
		work := time.Since(began) + time.Duration(len(frame))*workPerByte
		if errors.Is(err, store.ErrNotFound) {
			return closeNotFound, nil
		} else if err != nil {
			return websocket.CloseInternalServerErr, err
		}
		if len(frame) > 0 && !send(conn, websocket.TextMessage, frame) {
			return websocket.CloseGoingAway, nil
		}
		if last {
			return websocket.CloseNormalClosure, nil
		}
		if time.Since(pinged) > pingInterval {
			pinged = time.Now()
			send(conn, websocket.PingMessage, nil) // a lost ping shows as a missing pong
		}
		if everyone.rest(ctx, work, heard.arrived); ctx.Err() != nil {
			return websocket.CloseGoingAway, nil //nolint:nilerr // a shutdown is no fault
		}
	}
}

func send(conn *websocket.Conn, kind int, data []byte) bool {
	return conn.SetWriteDeadline(time.Now().Add(patience)) == nil && conn.WriteMessage(kind, data) == nil
}
