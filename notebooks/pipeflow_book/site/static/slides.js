// A deck is a list of stops. Each reveals one more block, or opens the answer inside the last one.
const slides = [...document.querySelectorAll(".slide")];
const stops = slides.flatMap((slide, number) =>
  [...slide.querySelectorAll(".block, .block details:not(.listing)")].map((element) => ({
    slide,
    number,
    element,
  })),
);
let now = 0;

function go(index) {
  now = Math.max(0, Math.min(index, stops.length - 1));
  const { slide, number, element } = stops[now];
  slides.forEach((each) => each.classList.toggle("current", each === slide));
  stops.forEach((stop, at) => {
    if (stop.element instanceof HTMLDetailsElement) stop.element.open = at <= now;
    else stop.element.classList.toggle("shown", at <= now);
  });
  const steps = slide.querySelector(".steps");
  const sketch = slide.querySelector(".figure-block");
  slide.classList.toggle("beside", Boolean(sketch?.nextElementSibling?.matches(".shown")));
  const tooTall = element.offsetHeight > steps.clientHeight;
  steps.scrollTo(0, tooTall ? element.offsetTop : steps.scrollHeight);
  steps.classList.toggle("scrolled", steps.scrollTop > 0 && !tooTall);
  document.getElementById("position").textContent = `${number + 1} / ${slides.length}`;
  document.body.style.setProperty("--progress", `${(100 * (now + 1)) / stops.length}%`);
  history.replaceState(null, "", `#${now + 1}`);
}

// With the code or the prose switched off, some stops have nothing to show.
function isEmpty({ element }) {
  const off = (name) => document.body.classList.contains(name);
  if (element.matches(".prose-block")) return off("no-prose");
  return off("no-code") && element.matches(".code-block") && !element.querySelector(":scope > :not(pre)");
}

function step(way) {
  const steps = stops[now].slide.querySelector(".steps");
  const { offsetTop, offsetHeight } = stops[now].element;
  const unseen = offsetTop + offsetHeight - steps.scrollTop - steps.clientHeight;
  if (way > 0 && offsetHeight > steps.clientHeight && unseen > 8) {
    return steps.scrollBy(0, 0.8 * steps.clientHeight);
  }
  let next = now + way;
  while (stops[next] && isEmpty(stops[next])) next += way;
  if (stops[next]) go(next);
}

function jump(way) {
  const first = stops.findIndex((stop) => stop.number === stops[now].number + way);
  if (first >= 0) go(first);
}

function toggle(name) {
  document.body.classList.toggle(name);
  go(now);
}

const KEYS = {
  ArrowRight: () => step(1),
  " ": () => step(1),
  PageDown: () => step(1),
  ArrowLeft: () => step(-1),
  PageUp: () => step(-1),
  ArrowDown: () => jump(1),
  ArrowUp: () => jump(-1),
  Home: () => go(0),
  End: () => go(stops.length),
  c: () => toggle("no-code"),
  p: () => toggle("no-prose"),
  f: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
};

document.addEventListener("keydown", (event) => {
  const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
  if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    action();
  }
});
document.getElementById("forward").addEventListener("click", () => step(1));
document.getElementById("back").addEventListener("click", () => step(-1));
document.addEventListener("typeset", () => go(now));

const goToAddress = () => go((parseInt(location.hash.slice(1), 10) || 1) - 1);
window.addEventListener("hashchange", goToAddress);
goToAddress();
