// A figure's controls choose among frames that were drawn when the book was built.
const settingsOf = (figure) => [...figure.querySelectorAll("input, select")];
const preloaded = new Map();

function showFrame(figure) {
  let index = 0;
  for (const control of settingsOf(figure)) {
    const stops = control.options ?? JSON.parse(control.dataset.stops);
    index = index * stops.length + Number(control.value);
    if (control.options) continue;
    control.nextElementSibling.value = stops[control.value];
    control.setAttribute("aria-valuetext", stops[control.value]);
  }
  const frames = JSON.parse(figure.dataset.frames);
  const frame = frames[index];
  figure.classList.toggle("undrawn", !frame.src);
  figure.querySelector("figcaption").textContent = frame.src ? "" : frame.alt;
  if (frame.src) Object.assign(figure.querySelector("img"), frame);
  for (const { src } of frames) {
    if (src && !preloaded.has(src)) preloaded.set(src, Object.assign(new Image(), { src }));
  }
}

document.addEventListener("input", ({ target }) => {
  const figure = target.closest(".sliders");
  if (figure) showFrame(figure);
});
