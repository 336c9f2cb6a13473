//go:build browser

package page

import (
	"flag"
	"os"
	"path/filepath"
	"testing"
)

var screenshots = flag.String("screenshots", "", "a folder to save light.png and dark.png in")

func TestInABrowser(t *testing.T) {
	path := filepath.Join(t.TempDir(), "page.html")
	check(t, os.WriteFile(path, sample(t), 0o600))
	b := startBrowser(t)
	b.open(path)
	expect := func(expression, want string) {
		t.Helper()
		if got := b.value(expression); got != want {
			t.Errorf("%s is %q, want %q", expression, got, want)
		}
	}
	visible := func(selector string) string {
		return "[...document.querySelectorAll(" + quoted(selector) + ")].filter(e => e.checkVisibility()).map(e => e.textContent)"
	}

	// A user's text stays text.
	expect("document.querySelectorAll('img, #stray').length", "0")
	expect("document.title", "violated: induct "+markupText)
	expect(visible(".state td")+".includes("+quoted(`"`+markupText+`"`)+")", "true")

	// The trace opens at its last state, and the arrows step through it.
	expect(visible(".trace h2"), "Counterexample to Within, 2 steps")
	expect(visible(".state h4"), "State 2: Send(u1)")
	expect(visible("mark.bad"), "sent[u] <= quota[u]")
	b.press("ArrowLeft")
	expect(visible(".state h4"), "State 1: Send(u1)")
	expect(visible("ins, .added .sign"), "+,1")
	b.press("ArrowLeft", "ArrowLeft")
	expect(visible(".state h4"), "State 0")
	expect(visible("ins, .added .sign"), "")
	b.press("ArrowRight")

	// The colours follow the system, until the first control switches them.
	const paper, light, dark = "getComputedStyle(document.body).backgroundColor", "rgb(255, 255, 255)", "rgb(20, 23, 28)"
	for _, scheme := range []struct{ name, paper string }{{"light", light}, {"dark", dark}} {
		b.do("Emulation.setEmulatedMedia", `{"features": [{"name": "prefers-color-scheme", "value": "`+scheme.name+`"}]}`)
		expect(paper, scheme.paper)
		if *screenshots != "" {
			check(t, os.WriteFile(filepath.Join(*screenshots, scheme.name+".png"), b.screenshot(), 0o600))
		}
	}
	b.press("Tab", "Enter")
	expect(paper, light)

	// The next two controls are the failed cells.
	b.press("Tab", "Tab", "Enter")
	expect(visible(".trace h2"), "Counterexample to Kept, 1 step")
	expect("document.querySelector('.grid [aria-current]').ariaLabel", "Empty × Kept fails: show the counterexample")
	expect(visible(".removed .sign"), "−")

	// After that trace's two states comes the support graph.
	b.press("Tab", "Tab", "Tab")
	expect(visible(".graph .lit"), "Within needs Within under Empty")

	if requests := b.seen("Network.requestWillBeSent"); len(requests) != 1 {
		t.Errorf("the page is not the only request: %s", requests)
	}
	for _, kind := range []string{"Runtime.exceptionThrown", "Log.entryAdded"} {
		for _, event := range b.seen(kind) {
			t.Errorf("%s: %s", kind, event)
		}
	}
}
