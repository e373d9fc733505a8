// On a phone the contents start folded.
const narrow = matchMedia("(max-width: 56rem)");
const foldContents = () => (document.getElementById("contents").open = !narrow.matches);
narrow.addEventListener("change", foldContents);
foldContents();

// The switch that hides the code is remembered from page to page, if the browser allows it.
const hideCode = document.getElementById("hide-code");
try {
  hideCode?.addEventListener("change", () => (localStorage.pipeflowHideCode = hideCode.checked));
  if (hideCode) hideCode.checked = localStorage.pipeflowHideCode === "true";
} catch {}

const main = document.querySelector("main");
let fittedTo = 0;
function refit() {
  if (fittedTo !== main.clientWidth) fitWidths(main);
  fittedTo = main.clientWidth;
}

// Typesetting moves everything, so go to the linked place again once it is done.
document.addEventListener("typeset", () => {
  refit();
  window.addEventListener("resize", refit);
  main.addEventListener("toggle", ({ target }) => target.open && fitWidths(target), true);
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
  target?.scrollIntoView();
});
