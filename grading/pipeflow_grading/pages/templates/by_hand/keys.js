// The server draws the page. This sends it each key and click, in order, and shows what comes back.
"use strict";

const [page, refusal, saving] = ["page", "refusal", "saving"].map((id) => document.getElementById(id));
const POLL_MILLISECONDS = 4000;
sessionStorage.window ??= crypto.randomUUID();
let names = "";
let queue = Promise.resolve();
let pending = 0;
let refusals = 0;

const isTyping = () => document.activeElement.matches("input");
const place = () => document.getElementById("place")?.dataset ?? { row: sessionStorage.row };

// Change only what differs, which keeps the focus, the scrolling and what is unfolded.
function morph(shown, wanted) {
  const children = [...wanted.childNodes];
  while (shown.childNodes.length > children.length) shown.lastChild.remove();
  children.forEach((child, index) => {
    const old = shown.childNodes[index];
    if (!old) shown.append(child);
    else if (old.isEqualNode(child)) return;
    else if (old.nodeName !== child.nodeName || !(child instanceof HTMLElement)) old.replaceWith(child);
    else {
      for (const name of old.getAttributeNames()) {
        if (name !== "open" && !child.hasAttribute(name)) old.removeAttribute(name);
      }
      for (const { name, value } of child.attributes) old.setAttribute(name, value);
      morph(old, child);
    }
  });
}

async function ask(request) {
  const body = JSON.stringify({ window: sessionStorage.window, names, ...place(), ...request });
  const reply = await fetch("./", { method: "POST", body }).catch(() => {
    throw new Error("pipeflow mark has stopped. Start it again, and open its new link.");
  });
  if (reply.status >= 500) throw new Error("pipeflow mark failed. Its terminal says why.");
  if (!reply.ok) throw new Error(await reply.text());
  return reply.text();
}

function show(html) {
  const wanted = document.createElement("template");
  wanted.innerHTML = html;
  morph(page, wanted.content);
  if (sessionStorage.row !== place().row) scrollTo(0, 0);
  sessionStorage.row = place().row;
  for (const form of page.querySelectorAll("form")) {
    if (!form.contains(document.activeElement) && form.dataset.action !== "add-item") form.reset();
  }
}

// A request is made up when its turn comes, so keys may be typed ahead of the page.
// After a refusal, those typed ahead are dropped: they were meant for what is no longer so.
function send(makeRequest) {
  const before = refusals;
  pending += 1;
  page.ariaBusy = "true";
  saving.textContent = "Saving…";
  queue = queue.then(async () => {
    const request = before === refusals && makeRequest();
    try {
      if (request) {
        show(await ask(request));
        refusal.hidden = true;
      }
    } catch (error) {
      refusals += 1;
      const typed = request.text ? ` You typed: ${request.text}` : "";
      refusal.textContent = `Not saved. ${error.message}${typed}`;
      refusal.hidden = false;
      await ask({}).then(show, () => {});
    }
    pending -= 1;
    page.ariaBusy = String(pending > 0);
    if (!pending) saving.textContent = refusal.hidden ? "Saved" : "";
  });
}

function requestOf(element, half) {
  const { action, target, was } = element.dataset;
  return { action: half && action === "tick" ? "half" : action, target, was };
}

function submit(form) {
  const request = { ...requestOf(form), ...Object.fromEntries(new FormData(form)) };
  if (request.action === "add-item") request.points ||= "1";
  if (["comment", "add-item"].includes(request.action)) form.reset();
  // An item's two boxes may be changed in turn, before the first change has come back.
  send(() => ({ ...request, was: form.dataset.was }));
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button?.id === "names") {
    names = names ? "" : "shown";
    send(() => ({}));
  } else if (button?.dataset.action) {
    const request = requestOf(button, event.shiftKey);
    if (button.dataset.confirm && !confirm(button.dataset.confirm)) return;
    if (button.dataset.prompt) request.text = prompt(button.dataset.prompt, request.target);
    if (request.text !== null) send(() => request);
  }
});

document.addEventListener("change", ({ target }) => {
  if (target.form.dataset.action !== "add-item") submit(target.form);
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target.dataset.action === "add-item") submit(event.target);
  document.activeElement.blur();
});

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (isTyping()) {
    if (event.key === "Escape") event.target.form.reset();
    const done = event.key === "Enter" && event.target.form.dataset.action !== "add-item";
    if (done || event.key === "Escape") {
      event.preventDefault();
      event.target.blur();
    }
    return;
  }
  const key = /^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1] ?? event.key;
  if (!/^([0-9cknr]|ArrowLeft|ArrowRight)$/i.test(key) || (event.repeat && key.length === 1)) return;
  event.preventDefault();
  const find = () => page.querySelector(`[data-key="${key}" i]`);
  if (find()?.matches("input")) find().focus();
  else send(() => find() && requestOf(find(), event.shiftKey));
});

addEventListener("beforeunload", (event) => {
  if (pending || (isTyping() && document.activeElement.value !== document.activeElement.defaultValue)) {
    event.preventDefault();
  }
});

// Show other markers' work, and tell them which answer is open here.
setInterval(() => {
  if (pending || document.hidden) return;
  queue = queue.then(() => ask({}).then((html) => pending || isTyping() || show(html), () => {}));
}, POLL_MILLISECONDS);

send(() => ({}));
