//go:build browser

package page

import (
	"bufio"
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"testing"
	"time"
)

// browser is one tab of a headless Chromium. It speaks the DevTools protocol over a pair of
// pipes, so the test opens no socket.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	calls    int
	events   []message
}

type message struct {
	ID      int             `json:"id,omitempty"`
	Session string          `json:"sessionId,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   json.RawMessage `json:"error,omitempty"`
}

func startBrowser(t *testing.T) *browser {
	theirCommands, commands, err := os.Pipe()
	check(t, err)
	replies, theirReplies, err := os.Pipe()
	check(t, err)
	args := []string{
		"--headless", "--remote-debugging-pipe", "--user-data-dir=" + t.TempDir(), "--disable-gpu", "--hide-scrollbars",
		"--no-first-run", "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	cmd := exec.CommandContext(ctx, "chromium", args...)
	cmd.ExtraFiles = []*os.File{theirCommands, theirReplies}
	if err := cmd.Start(); err != nil {
		t.Fatalf("this test needs Chromium (Debian's package chromium): %v", err)
	}
	check(t, theirCommands.Close())
	check(t, theirReplies.Close())
	t.Cleanup(func() {
		defer cancel()
		check(t, commands.Close()) // at which Chromium exits
		_ = cmd.Wait()
	})
	b := &browser{t: t, commands: commands, replies: bufio.NewReader(replies)}
	target := call[struct{ TargetID string }](b, "Target.createTarget", `{"url": "about:blank"}`)
	b.session = call[struct{ SessionID string }](b, "Target.attachToTarget", `{"flatten": true, "targetId": `+quoted(target.TargetID)+`}`).SessionID
	return b
}

func quoted(text string) string {
	data, _ := json.Marshal(text) // a string always can be
	return string(data)
}

func (b *browser) read() (m message) {
	data, err := b.replies.ReadBytes(0)
	check(b.t, err)
	check(b.t, json.Unmarshal(data[:len(data)-1], &m))
	if m.Method != "" {
		b.events = append(b.events, m)
	}
	return m
}

func call[R any](b *browser, method, params string) (result R) {
	b.t.Helper()
	b.calls++
	data, err := json.Marshal(message{ID: b.calls, Session: b.session, Method: method, Params: json.RawMessage(params)})
	check(b.t, err)
	_, err = b.commands.Write(append(data, 0))
	check(b.t, err)
	for {
		if m := b.read(); m.ID == b.calls && m.Error != nil {
			b.t.Fatalf("%s: %s", method, m.Error)
		} else if m.ID == b.calls {
			check(b.t, json.Unmarshal(m.Result, &result))
			return result
		}
	}
}

func (b *browser) do(method, params string) { call[struct{}](b, method, params) }

// seen gives the parameters of each event of a kind so far.
func (b *browser) seen(method string) (params []string) {
	for _, event := range b.events {
		if event.Method == method {
			params = append(params, string(event.Params))
		}
	}
	return params
}

func (b *browser) open(path string) {
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		b.do(domain+".enable", "{}")
	}
	b.events = nil
	b.do("Emulation.setDeviceMetricsOverride", `{"width": 1200, "height": 900, "deviceScaleFactor": 1, "mobile": false}`)
	b.do("Page.navigate", `{"url": `+quoted("file://"+path)+`}`)
	for len(b.seen("Page.loadEventFired")) == 0 {
		b.read()
	}
}

// value gives a JavaScript expression as a string, once the page has drawn itself again.
func (b *browser) value(expression string) string {
	script := "new Promise(done => requestAnimationFrame(() => setTimeout(done))).then(() => String(" + expression + "))"
	return call[struct{ Result struct{ Value string } }](b, "Runtime.evaluate", `{"awaitPromise": true, "expression": `+quoted(script)+`}`).Result.Value
}

func (b *browser) press(keys ...string) {
	codes := map[string]string{"Tab": "9", "Enter": `13, "text": "\r"`, "ArrowLeft": "37", "ArrowRight": "39"}
	for _, key := range keys {
		for _, kind := range []string{"keyDown", "keyUp"} {
			b.do("Input.dispatchKeyEvent", `{"type": "`+kind+`", "key": "`+key+`", "windowsVirtualKeyCode": `+codes[key]+`}`)
		}
	}
}

func (b *browser) screenshot() []byte {
	return call[struct{ Data []byte }](b, "Page.captureScreenshot", `{"captureBeyondViewport": true}`).Data
}
