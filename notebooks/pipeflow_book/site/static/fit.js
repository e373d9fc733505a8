// Make formulas and tables fit the width that they have. MathJax 3 cannot break a line.

const SPACE = "mjx-mspace, mjx-mstyle:has(> mjx-mspace:only-child)";
// Where a formula may break, best first: between equations, at "=", at "+", and between factors.
const BREAKS = [
  (node) => node.previousElementSibling?.matches(SPACE) && node.previousElementSibling.offsetWidth > 12,
  (node) => node.matches('mjx-mo[space="4"]'),
  (node) => node.matches('mjx-mo[space="3"]'),
  (node) => node.matches("mjx-mrow, mjx-mfrac, mjx-msqrt, mjx-msup:has(> mjx-mrow)"),
];
const ROWS = "mjx-mrow, mjx-mstyle, mjx-texatom";

// Gather a row's symbols into pieces, between which the browser may wrap.
function breakRow(row, room, level = 0) {
  if (row.offsetWidth <= room) return;
  let parts = [...row.children];
  if (level < BREAKS.length && !row.classList.contains("broken")) {
    const starts = parts.map(BREAKS[level]);
    parts.forEach((node, index) => {
      if (index === 0 || starts[index]) row.append(document.createElement("mjx-piece"));
      row.lastElementChild.append(node);
    });
    parts = [...row.children];
  }
  for (const part of parts) {
    if (part.matches("mjx-piece")) breakRow(part, room, level + 1);
    else if (part.matches(ROWS)) breakRow(part, room);
  }
  if (level < BREAKS.length || row.querySelector(".broken")) row.classList.add("broken");
}

function roomFor(maths) {
  let box = maths.parentElement;
  while (getComputedStyle(box).display === "inline") box = box.parentElement;
  const { paddingLeft, paddingRight } = getComputedStyle(box);
  const stop = maths.parentElement.matches(".tied") ? 12 : 0;
  return box.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - 5 - stop;
}

function fitFormula(maths, room) {
  const formula = maths.querySelector("mjx-math");
  // A broken row is never wider than its room, so its pieces are measured afresh.
  formula.querySelectorAll("mjx-piece").forEach((piece) => piece.replaceWith(...piece.children));
  maths.querySelectorAll(".broken").forEach((row) => row.classList.remove("broken"));
  maths.style.fontSize = "";
  breakRow(formula, room);
  const widths = [...formula.querySelectorAll("mjx-piece, .broken > *")].map((part) => part.offsetWidth);
  const widest = Math.max(0, ...widths);
  if (widest > room + 5) maths.style.fontSize = `${Math.floor((100 * room) / widest)}%`;
}

// A table first closes up. If that is not enough, each of its rows becomes a short list.
function fitTable(table) {
  const isTooWide = () => table.offsetWidth > table.parentElement.clientWidth + 1;
  table.classList.remove("snug", "stacked");
  if (!isTooWide()) return;
  table.classList.add("snug");
  if (isTooWide() && table.closest(".slide")) {
    const room = table.parentElement.clientWidth / 2;
    table.querySelectorAll(".maths:has(mjx-math)").forEach((maths) => fitFormula(maths, room));
  }
  if (!isTooWide()) return;
  const labels = [...(table.tHead?.rows[0].cells ?? [])].map(
    (cell) => [...cell.childNodes].map((node) => node.textContent).join("").trim(),
  );
  for (const cell of table.querySelectorAll("td")) {
    if (labels[cell.cellIndex]) cell.dataset.label = labels[cell.cellIndex];
  }
  table.classList.replace("snug", "stacked");
}

function fitWidths(root) {
  root.querySelectorAll("table").forEach(fitTable);
  // All are measured before any is changed, so that the page is not laid out once for each.
  const needy = [...root.querySelectorAll(".maths:has(mjx-math)")]
    .filter((maths) => !maths.closest("table:not(.stacked)"))
    .map((maths) => [maths, roomFor(maths), maths.querySelector("mjx-math")])
    .filter(([, room, formula]) => room > 0 && (formula.offsetWidth > room || formula.matches(".broken")));
  needy.forEach(([maths, room]) => fitFormula(maths, room));
}
