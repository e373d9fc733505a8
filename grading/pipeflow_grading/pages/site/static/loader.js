// Pyodide, with its WebAssembly stored gzipped: a host need neither compress it nor know its type.
export { loadPyodide } from "./pyodide.js";

const fetchPlain = self.fetch;
self.fetch = async (resource, options) => {
  if (!String(resource).endsWith("/pyodide.asm.wasm")) return fetchPlain(resource, options);
  const response = await fetchPlain(`${resource}.bin`, options);
  if (!response.ok) return response;
  const wasm = response.body.pipeThrough(new DecompressionStream("gzip"));
  return new Response(wasm, { headers: { "Content-Type": "application/wasm" } });
};
