// node compile.mjs PYODIDE_FOLDER ZIP...: in each zip, replace the Python source by its bytecode.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, ...archives] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const pyodide = await loadPyodide();
const compileArchive = pyodide.runPython(`
import marshal, warnings, zipfile
from importlib.util import MAGIC_NUMBER

def compile_archive(old_path, new_path):
    with zipfile.ZipFile(old_path) as old, zipfile.ZipFile(new_path, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name.endswith(".py"):
                code = compile(content, name, "exec", dont_inherit=True)
                name, content = name + "c", MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
            new.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)

warnings.simplefilter("ignore")
compile_archive
`);

for (const archive of archives) {
  pyodide.FS.writeFile("/tmp/old.zip", readFileSync(archive));
  compileArchive("/tmp/old.zip", "/tmp/new.zip");
  writeFileSync(archive, pyodide.FS.readFile("/tmp/new.zip"));
}
