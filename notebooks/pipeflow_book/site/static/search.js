// Find the entries in which every word of the query starts a word. A match in the title counts most.
const box = document.querySelector("input[name=q]");

function pattern(word) {
  const literal = word.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const end = /\d$/.test(word) ? "(?!\\d)" : ""; // 9.1 is not 9.12
  return `(?<![\\p{L}\\d])${literal}${end}`;
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function marked(text, anyWord) {
  return text.split(anyWord).map((piece, index) => (index % 2 ? element("mark", piece) : piece));
}

function hit(entry, anyWord) {
  const start = entry.text.lastIndexOf(" ", Math.max(0, entry.text.search(anyWord) - 70)) + 1;
  const excerpt = entry.text.slice(start, start + 230).replace(/\s\S*$/, "");
  const link = element("a", ...marked(entry.title, anyWord));
  link.href = entry.link;
  const text = marked(excerpt && `… ${excerpt} …`, anyWord);
  return element("li", link, element("small", entry.place), element("p", ...text));
}

function search() {
  const words = box.value.replaceAll("’", "'").split(/[\s–-]+/).filter(Boolean).map(pattern);
  const finders = words.map((word) => new RegExp(word, "giu"));
  const whole = new RegExp(words.join("[\\s–-]+"), "iu");
  const weight = (entry) => {
    const asPhrase = whole.test(entry.title) ? 2 : whole.test(entry.text) ? 1.5 : 1;
    return asPhrase * (entry.link.startsWith("sources.html") ? 0.3 : 1); // teaching comes first
  };
  const score = (entry) => {
    const counts = finders.map((finder) => {
      const times = (text) => (text.match(finder) ?? []).length;
      return 10 * times(entry.title) + Math.min(times(entry.text), 8);
    });
    return counts.includes(0) ? 0 : counts.reduce((sum, count) => sum + count, 0) * weight(entry);
  };
  const found = ENTRIES.map((entry) => [score(entry), entry]).filter(([points]) => points > 0);
  found.sort(([a], [b]) => b - a);
  const anyWord = new RegExp(`(${words.join("|")})`, "iu");
  document.getElementById("hits").replaceChildren(...found.map(([, entry]) => hit(entry, anyWord)));
  document.getElementById("count").textContent = words.length
    ? `${found.length || "No"} ${found.length === 1 ? "match" : "matches"} for “${box.value}”.`
    : "Type a few words in the search box, or the number of a result or a source problem.";
}

box.value = new URLSearchParams(location.search).get("q") ?? "";
box.addEventListener("input", search);
box.focus();
search();
