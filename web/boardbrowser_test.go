package web

import (
	"context"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

const barOfB = `.bar[data-task="2"]`

// dragToLane drags B's bar straight up or down, and checks that its two machines light up on the way.
func (b tab) dragToLane(lane string) {
	b.t.Helper()
	x, y := b.middleOf(barOfB)
	_, toY := b.middleOf(`.lane[data-lane="` + lane + `"]`)
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, x, y, chromedp.ButtonLeft), chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, toY, chromedp.ButtonLeft))
	b.until(`$(".ghost") && [...document.querySelectorAll(".lane.eligible")].map((lane) => lane.dataset.lane).join() === "0,1"`)
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, x, toY, chromedp.ButtonLeft))
}

func (b tab) boardSays(text string) {
	b.t.Helper()
	b.until(`!$(".busy") && !$(".ghost") && $("#board-message").textContent.includes("` + text + `")`)
}

func TestBrowserDragsUndoesPinsReplansAndCompares(t *testing.T) {
	a := boot(t)
	instance, run := a.planned()
	b := openTab(t, a.url+run+"/board", "status of 422")
	b.until(fitted)

	b.dragToLane("2")
	b.boardSays("cannot run on")
	b.dragToLane("1")
	b.boardSays("Now late: B")
	b.click("#undo")
	b.boardSays("Move an operation")

	b.do(chromedp.Focus("#viewport"), chromedp.KeyEvent("y", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	b.boardSays("Moved B · 1 to Mill")
	b.do(chromedp.KeyEvent("p"))
	b.boardSays("Pinned B · 1")

	b.click("#search-replan summary")
	b.fill("now=10")
	b.press("#search-replan button")
	b.until(`$("#summary").dataset.status === "done" && $("#moved")?.textContent.includes("Mill")`)
	b.press("#compare")
	b.until(`$("#compare-figures") && document.querySelectorAll(".gantt").length === 2`)
	a.api("GET", instance, "").is(200, `"now":10`, `"pin":{"machine":"Mill"`, `"actual":{"machine":"Saw"`)
}

func (b tab) touch(kind input.DispatchTouchEventType, points ...*input.TouchPoint) {
	b.t.Helper()
	b.do(chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: append([]*input.TouchPoint{}, points...)})
		return err
	}))
}

func TestBrowserTapsAndDragsWithAFinger(t *testing.T) {
	a := boot(t)
	_, run := a.planned()
	b := openTab(t, a.url+run+"/board")
	b.do(chromedp.EmulateViewport(360, 1100, chromedp.EmulateTouch))
	b.until("innerWidth === 360 && " + fitted)
	x, y := b.middleOf(barOfB)
	b.touch(input.DispatchTouchEventTypeTouchStart, &input.TouchPoint{X: x, Y: y})
	b.touch(input.DispatchTouchEventTypeTouchEnd)
	b.until(`$(".bar.picked")`)
	_, toY := b.middleOf(`.lane[data-lane="1"]`)
	b.touch(input.DispatchTouchEventTypeTouchStart, &input.TouchPoint{X: x, Y: y})
	b.touch(input.DispatchTouchEventTypeTouchMove, &input.TouchPoint{X: x, Y: toY})
	b.touch(input.DispatchTouchEventTypeTouchEnd)
	b.boardSays("Moved B · 1 to Mill")
}

func TestBrowserFormsFollowTheDraft(t *testing.T) {
	a := boot(t)
	_, run := a.planned()
	b := openTab(t, a.url+run+"/board")
	b.until(fitted)
	b.click("#search-replan summary")
	b.click("#event-breakdown summary")
	b.fill("at=5", "until=9")
	b.click("#event-breakdown button")
	b.boardSays("Saw is down")
	b.until(`$("#search-replan").open && $("[name=now]").value === "5" && !$("#event-breakdown").open`)
}

func TestBrowserMovesWorkBehindAnOperationThatCannotComeForward(t *testing.T) {
	a := boot(t)
	_, run := a.planned()
	a.api("POST", run+"/draft/edits", `{"kind": "pin", "job": "B"}`).is(200)
	b := openTab(t, a.url+run+"/board?about=1")
	b.until(fitted)
	b.click("#nudge-Right")
	b.boardSays("Moved A · 1 to Saw, 50")
}
