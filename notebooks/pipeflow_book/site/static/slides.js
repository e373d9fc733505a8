// A deck is a list of stops. Each shows a slide, or reveals one more step of it.
const stage = document.querySelector("main");
const allNotes = [...document.querySelectorAll(".notes")];
let uncut = []; // the slides as they were before fitting
let slides = [];
let stops = [];
let now = 0;

const stepsOf = (slide) => [...slide.querySelectorAll(".step:not(.note-block)")];
const isOn = (name) => document.body.classList.contains(name);

function layOut() {
  stage.replaceChildren(...uncut.map((slide) => slide.cloneNode(true)));
  if (!isOn("with-code")) stage.querySelectorAll(".working").forEach((code) => code.remove());
  if (isOn("no-prose")) stage.querySelectorAll(".line:not(:only-child)").forEach((line) => line.remove());
  fitSlides(stage);
  slides = [...stage.children];
  stops = slides.flatMap((slide, number) =>
    Array.from({ length: stepsOf(slide).length || 1 }, (_, step) => ({ slide, number, step })),
  );
}

function go(index) {
  now = Math.max(0, Math.min(index, stops.length - 1));
  const { slide, number, step } = stops[now];
  slides.forEach((each) => each.classList.toggle("current", each === slide));
  stepsOf(slide).forEach((each, at) => each.classList.toggle("later", at > step));
  allNotes.forEach((notes, idea) => (notes.hidden = idea !== Number(slide.dataset.idea)));
  fitWidths(allNotes[slide.dataset.idea]);
  document.getElementById("position").textContent = `${number + 1} / ${slides.length}`;
  document.body.style.setProperty("--progress", `${(100 * (now + 1)) / stops.length}%`);
  try {
    history.replaceState(null, "", `#${number + 1}${step ? `.${step}` : ""}`);
  } catch {} // Safari limits how often a page may do this.
  document.dispatchEvent(new Event("moved"));
}

function jump(way) {
  const first = stops.findIndex((stop) => stop.number === stops[now].number + way);
  if (first >= 0) go(first);
}

function goToAddress() {
  const [number, step] = location.hash.slice(1).split(".").map(Number);
  const last = stops.findLastIndex((stop) => stop.number < number && stop.step <= (step || 0));
  go(last);
}

// Switch the code or the line of prose. That changes what fits, so the deck is laid out again.
function toggle(name) {
  const { idea } = stops[now].slide.dataset;
  document.body.classList.toggle(name);
  layOut();
  go(stops.findIndex((stop) => stop.slide.dataset.idea === idea));
}

const KEYS = {
  ArrowRight: () => go(now + 1),
  " ": () => go(now + 1),
  PageDown: () => go(now + 1),
  ArrowLeft: () => go(now - 1),
  PageUp: () => go(now - 1),
  ArrowDown: () => jump(1),
  ArrowUp: () => jump(-1),
  Home: () => go(0),
  End: () => go(stops.length),
  c: () => toggle("with-code"),
  p: () => toggle("no-prose"),
  n: () => (document.body.classList.toggle("with-notes"), go(now)),
  f: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
};

function listen() {
  document.addEventListener("keydown", (event) => {
    const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
    const movesSlider = event.target.closest(".sliders") && event.key.startsWith("Arrow");
    if (action && !movesSlider && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
  // After a drag, the arrow keys and a clicker go back to turning the slides.
  stage.addEventListener("pointerup", ({ target }) => target.matches("input") && setTimeout(() => target.blur()));
  for (const button of document.querySelectorAll("[data-key]")) {
    button.addEventListener("click", () => KEYS[button.dataset.key]());
  }
  window.addEventListener("hashchange", goToAddress);
}

// A slide is laid out at one size and then scaled, so it is the same on every screen.
const scaler = new ResizeObserver((frames) => {
  for (const { target, contentRect } of frames) {
    const { offsetWidth, offsetHeight } = stage;
    target.style.setProperty("--scale", Math.min(contentRect.width / offsetWidth, contentRect.height / offsetHeight));
  }
});
document.querySelectorAll("#screen, #next").forEach((frame) => scaler.observe(frame));

document.addEventListener("typeset", () => {
  uncut = [...stage.children];
  layOut();
  goToAddress();
  listen();
});
