// On a phone the contents start folded.
const narrow = matchMedia("(max-width: 56rem)");
const foldContents = () => (document.getElementById("contents").open = !narrow.matches);
narrow.addEventListener("change", foldContents);
foldContents();

// Typesetting moves everything, so go to the linked place again once it is done.
document.addEventListener("typeset", () => {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
  target?.scrollIntoView();
});
