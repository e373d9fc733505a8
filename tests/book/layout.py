"""What a reader would find wrong with a page or a slide, as the browser has laid it out."""

UNRENDERED = r"""() => {
  const faults = [...document.querySelectorAll("mjx-merror, .maths:not(:has(mjx-container))")];
  const copy = document.querySelector("main").cloneNode(true);
  copy.querySelectorAll(".maths, pre, code").forEach((element) => element.remove());
  const stray = copy.textContent.match(/.{0,30}(\$|\\[a-zA-Z(\[]|\*\*).{0,30}/g) ?? [];
  return [...faults.map((element) => element.textContent), ...stray];
}"""
# Every run of text, symbol and picture must lie inside its frame, and whatever could clip it.
_CUT_OFF = """([frames, smallest]) => [...document.querySelectorAll(frames)].flatMap((frame, n) => {
  const faults = new Set();
  const say = (what, node) => {
    const words = (node.closest(".maths") ?? node).textContent.trim().slice(0, 60) || node.src;
    faults.add(`${n + 1}: ${what}: ${words}`);
  };
  const fences = (node) => {
    const all = [frame.getBoundingClientRect()];
    for (let box = node; box !== frame; box = box.parentElement) {
      const clips = getComputedStyle(box).overflowX !== "visible";
      if (clips || box.matches(".steps, .result")) all.push(box.getBoundingClientRect());
    }
    return all;
  };
  const check = (node, rects) => {
    const outside = (a, b) =>
      Math.max(b.left - a.left, a.right - b.right) > 2 ||
      Math.max(b.top - a.top, a.bottom - b.bottom) > 6;
    const all = fences(node);
    if ([...rects].some((a) => a.width && all.some((b) => outside(a, b)))) say("cut off", node);
    const size = parseFloat(getComputedStyle(node).fontSize) * node.currentCSSZoom;
    if (size < smallest && !node.closest("sub, sup")) say(`only ${size}px`, node);
  };
  const walker = document.createTreeWalker(frame, NodeFilter.SHOW_ALL, (node) =>
    node.parentElement.matches(".maths, select") ? NodeFilter.FILTER_REJECT : 1);
  for (let node; (node = walker.nextNode()); ) {
    if (node.nodeType === Node.TEXT_NODE && node.data.trim()) {
      const range = document.createRange();
      range.selectNode(node);
      // Spaces may hang past the end of a wrapped line, so code is judged by whether it scrolls.
      const pre = node.parentElement.closest("pre");
      if (pre && pre.scrollWidth > pre.clientWidth + 2) say("scrolls", pre);
      check(pre ?? node.parentElement, pre ? pre.getClientRects() : range.getClientRects());
    } else if (node.matches?.(".maths")) {
      const parts = [...node.querySelectorAll("mjx-math, mjx-math > *, .broken > *")];
      check(node, parts.map((part) => part.getBoundingClientRect()));
    } else if (node.matches?.("img, input, select, table")) check(node, node.getClientRects());
  }
  return [...faults];
})"""


def cut_off(page, frames, smallest):
    """Whatever is cut off in each of ``frames``, or is set in fewer pixels than ``smallest``."""
    return page.evaluate(_CUT_OFF, [frames, smallest])
