"use strict";
// Everything is in the page already. This only chooses what is on show.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function setCurrent(element, current) {
  if (current) element.setAttribute("aria-current", "true");
  else element.removeAttribute("aria-current");
}

// A stepper shows one state of a trace. It starts at the last, where the formula fails.
function stepper(trace) {
  const states = all(".states > .state", trace);
  const buttons = all(".steps button", trace);
  let at = 0;
  const show = (index) => {
    at = Math.max(0, Math.min(index, states.length - 1));
    states.forEach((state, i) => { state.hidden = i !== at; });
    buttons.forEach((button, i) => setCurrent(button, i === at));
    if (buttons.includes(document.activeElement)) buttons[at].focus();
  };
  buttons.forEach((button, i) => button.addEventListener("click", () => show(i)));
  trace.querySelector(".steps").hidden = states.length < 2;
  show(states.length - 1);
  return (by) => show(at + by);
}

const traces = all(".trace");
const steppers = new Map(traces.map((trace) => [trace, stepper(trace)]));
let open;

function openTrace() {
  open = traces.find((trace) => "#" + trace.id === location.hash) ?? traces[0];
  traces.forEach((trace) => { trace.hidden = trace !== open; });
  all(".grid a").forEach((link) => setCurrent(link, link.hash === "#" + open.id));
}
openTrace();
addEventListener("hashchange", () => {
  openTrace();
  open?.scrollIntoView({ block: "nearest" });
});

addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!by || !open || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  steppers.get(open)(by);
});

for (const node of all(".graph g")) {
  const end = "from" in node.dataset ? "from" : "to";
  const edges = all(".graph path").filter((edge) => edge.dataset[end] === node.dataset[end]);
  for (const [event, lit] of [["focus", true], ["mouseenter", true], ["blur", false], ["mouseleave", false]]) {
    node.addEventListener(event, () => edges.forEach((edge) => edge.classList.toggle("lit", lit)));
  }
}

const theme = document.getElementById("theme");
theme.hidden = false;
theme.addEventListener("click", () => {
  const root = document.documentElement.dataset;
  const dark = root.theme ? root.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.theme = dark ? "light" : "dark";
});
