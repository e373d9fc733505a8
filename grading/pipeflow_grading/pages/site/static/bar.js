// The bar above a notebook: it saves each change in the browser, and moves the work in and out.
const COURSE_KERNEL = { display_name: "Python 3", language: "python", name: "python3" };
const SAVE_DELAY = 300; // milliseconds

const element = (name) => document.getElementById(`pipeflow-${name}`);
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const published = (path) => new URL(`../files/${path}`, location.href);

function complain(text) {
  element("trouble").textContent = text;
  element("trouble").hidden = !text;
}

async function openedDocument() {
  while (!window.jupyterapp?.shell.currentWidget?.context) await pause(100);
  const { context } = window.jupyterapp.shell.currentWidget;
  await context.ready;
  return context;
}

function saveEachChange(context) {
  let changed = false;
  let saving = false;
  context.model.contentChanged.connect(async () => {
    changed = true;
    if (saving) return;
    saving = true;
    element("saved").textContent = "Saving…";
    try {
      while (changed) {
        await pause(SAVE_DELAY);
        changed = false;
        await context.save();
      }
      element("saved").textContent = "Saved.";
    } catch {
      element("saved").textContent = "";
      complain("Your latest changes were not saved in this browser. Download your work now.");
    }
    saving = false;
  });
}

function download(context, name) {
  const notebook = context.model.toJSON();
  notebook.metadata = { ...notebook.metadata, kernelspec: COURSE_KERNEL };
  const file = new Blob([JSON.stringify(notebook, null, 1)], { type: "application/x-ipynb+json" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name }).click();
}

// What is on the page is downloaded first, so nothing is lost.
function replaceWork(context, notebook) {
  download(context, context.contentsModel.name.replace(/\.ipynb$/, "-earlier.ipynb"));
  const metadata = { ...notebook.metadata, kernelspec: context.model.getMetadata("kernelspec") };
  context.model.fromJSON({ ...notebook, metadata });
  context.sessionContext.restartKernel(); // it holds the answers of the other copy
}

async function openDownload(context, file) {
  const notebook = await file.text().then(JSON.parse).catch(() => null);
  const isCell = (cell) => ["code", "markdown", "raw"].includes(cell?.cell_type) && "source" in cell;
  const wanted = context.model.getMetadata("pipeflow")?.assignment;
  if (!Array.isArray(notebook?.cells) || !notebook.cells.every(isCell)) {
    complain(`${file.name} is not a notebook. Nothing was changed.`);
  } else if (notebook.metadata?.pipeflow?.assignment !== wanted) {
    complain(`${file.name} is not a copy of this notebook. Nothing was changed.`);
  } else {
    complain("");
    replaceWork(context, notebook);
  }
}

// The browser's copy hides the site's, so compare the two.
async function followSite(context) {
  const latest = await fetch(published(context.path), { cache: "no-cache" })
    .then((response) => response.json())
    .catch(() => null);
  const facts = () => context.model.getMetadata("pipeflow_site");
  const compare = () => {
    const [mine, theirs] = [facts()?.edition, latest?.metadata?.pipeflow_site?.edition];
    element("newer").hidden = !mine || !theirs || mine === theirs;
  };
  compare();
  context.model.metadataChanged.connect(compare);
  element("renew").onclick = () => replaceWork(context, latest);
}

// This page cannot show a PDF, such as the Moody chart, but the browser can.
function openPdfsInTabs(context) {
  const open = (event) => {
    const link = event.target.closest?.(".jp-RenderedMarkdown a[href]");
    const name = link?.origin === location.origin && link.pathname.match(/[^/]+\.pdf$/);
    if (!name) return;
    event.preventDefault();
    event.stopPropagation();
    window.open(published(context.path.replace(/[^/]*$/, name[0])));
  };
  document.addEventListener("click", open, { capture: true });
}

new ResizeObserver(() => {
  document.body.style.setProperty("--pipeflow-bar", `${element("bar").offsetHeight}px`);
  window.dispatchEvent(new Event("resize"));
}).observe(element("bar"));

const context = await openedDocument();
saveEachChange(context);
openPdfsInTabs(context);
if (context.model.getMetadata("pipeflow_site")?.hand_in) {
  element("download").textContent = "Download to hand in";
  navigator.storage?.persist?.(); // asks the browser not to evict the work when its disk is low
}
element("download").onclick = () => download(context, context.contentsModel.name);
element("open").onclick = () => element("file").click();
element("file").onchange = async ({ target }) => {
  if (target.files.length) await openDownload(context, target.files[0]);
  target.value = "";
};
await followSite(context);
element("download").disabled = element("open").disabled = false;
