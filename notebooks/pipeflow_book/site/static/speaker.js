// The speaker's view is this same page in a second window, with the notes and the next slide.
// The two keep in step by messages, which also pass between pages that were opened from the disk.
const isSpeaker = new URLSearchParams(location.search).has("speaker");
const deck = location.pathname.split("/").pop();
const SWITCHES = ["with-code", "no-prose"];
let partner = isSpeaker ? window.opener : null;
let following = false;

KEYS.s = () => {
  if (isSpeaker) return;
  if (partner && !partner.closed) return partner.focus();
  partner = window.open(`?speaker${location.hash}`, "", "popup,width=1200,height=720");
  if (!partner) alert("The browser blocked the speaker’s window. Allow pop-ups for this page, or press N.");
};

function tell() {
  if (following || !partner) return;
  const settings = settingsOf(stops[now].slide).map((control) => control.value);
  partner.postMessage({ deck, now, switches: SWITCHES.filter(isOn), settings }, "*");
}

function follow(state) {
  following = true;
  SWITCHES.filter((name) => isOn(name) !== state.switches.includes(name)).forEach(toggle);
  go(state.now);
  settingsOf(stops[now].slide).forEach((control, index) => (control.value = state.settings[index]));
  stops[now].slide.querySelectorAll(".sliders").forEach(showFrame);
  following = false;
}

function receive({ source, data }) {
  if (!source || (isSpeaker ? source !== partner : source.opener !== window)) return;
  const isNew = partner !== source;
  partner = source;
  if (data === "hello" || (data === "here" && isNew)) tell();
  else if (data.deck === deck) follow(data);
  else if (isSpeaker && data.deck) location.replace(`./${encodeURIComponent(data.deck)}?speaker`);
}

function showNext() {
  const next = slides[stops[now].number + 1]?.cloneNode(true);
  next?.classList.add("current");
  document.querySelector("#next .stage").replaceChildren(next ?? "");
}

function startSpeaking() {
  const clock = document.getElementById("clock");
  let start = Date.now();
  clock.addEventListener("click", () => (start = Date.now()));
  setInterval(() => {
    const seconds = Math.floor((Date.now() - start) / 1000);
    clock.textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    partner?.postMessage("here", "*"); // A projected page that was reloaded finds us again by this.
  }, 1000);
  document.addEventListener("moved", showNext);
  showNext();
  partner?.postMessage("hello", "*");
}

if (isSpeaker) document.body.classList.add("speaker");
if (isSpeaker || matchMedia("(orientation: portrait)").matches) document.body.classList.add("with-notes");
document.addEventListener("typeset", () => {
  window.addEventListener("message", receive);
  document.addEventListener("moved", tell);
  document.addEventListener("input", tell);
  if (isSpeaker) startSpeaking();
});
