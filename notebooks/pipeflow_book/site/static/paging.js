// Make a slide fit. What can be spared goes first, and what is still too much runs on to a new one.
const DIVISIBLE = "div:not(.result), ul, ol, pre, code";
const TABLE_PARTS = "table, tbody";
const CAPTION = ".line, .recall, thead, p:has(> strong:only-child)";

// Take from the end of a box until the slide fits. Gives a box of what was taken, or nothing.
function spill(box, fits, divisible) {
  if (box.matches("code, pre:not(:has(code))") && !box.querySelector(":scope > div")) {
    box.innerHTML = box.innerHTML.split("\n").map((line) => `<div>${line || " "}</div>`).join("");
  }
  if (box.matches("code > div, pre > div")) return null;
  const rest = box.cloneNode(false);
  const hasMatter = () => [...box.children].some((child) => !child.matches(CAPTION));
  while (!fits() && hasMatter()) rest.prepend(box.lastElementChild);
  if (!rest.children.length) return null;
  if (hasMatter()) {
    while (box.lastElementChild.matches(CAPTION)) rest.prepend(box.lastElementChild);
  } else {
    const first = box.appendChild(rest.firstElementChild);
    const more = first.matches(divisible) && spill(first, fits, divisible);
    if (more) rest.prepend(more);
    if (!rest.children.length) return null;
  }
  if (box.tHead) rest.prepend(box.tHead.cloneNode(true));
  if (box.matches("ol")) rest.start = box.start + box.children.length;
  return rest;
}

function fitSlide(slide) {
  const steps = slide.querySelector(".steps");
  const fits = () => {
    const { bottom, height } = steps.getBoundingClientRect();
    return !steps.lastElementChild || steps.lastElementChild.getBoundingClientRect().bottom <= bottom + height / 1000;
  };
  const runOn = (divisible) => {
    const rest = !fits() && spill(steps, fits, divisible);
    if (!rest) return;
    const next = slide.cloneNode(false);
    next.append(slide.querySelector("h1, h2").cloneNode(true), rest);
    slide.after(next);
  };
  fitWidths(slide);
  if (!fits()) steps.querySelector(".recall")?.remove();
  if (!fits() && steps.querySelector("figure")) steps.querySelector(".line")?.remove();
  if (!fits() && steps.querySelector("figure")) slide.classList.add("tight");
  runOn(DIVISIBLE);
  if (!fits()) slide.classList.add("tight");
  runOn(`${DIVISIBLE}, ${TABLE_PARTS}`); // A table is divided only if closing up cannot save it.
  // What cannot be divided is shrunk rather than cut off. No slide of the book itself needs this.
  for (let zoom = 0.9; !fits() && zoom > 0.2; zoom -= 0.1) {
    for (const child of steps.children) child.style.zoom = zoom;
  }
}

function fitSlides(stage) {
  for (let slide = stage.firstElementChild; slide; slide = slide.nextElementSibling) fitSlide(slide);
}
