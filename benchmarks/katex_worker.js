// The same job as worker.py, for KaTeX.
const job = JSON.parse(require("fs").readFileSync(0, "utf8"));
const since = (start) => (performance.now() - start) / 1000;

let start = performance.now();
const katex = require("katex");
const render = (source, displayMode) => katex.renderToString(source, { displayMode, strict: false });
render("x^2", true);
const first = since(start);

start = performance.now();
for (const [source, display] of job.opening) render(source, display);
const opening = since(start);

const accepted = job.warm_up.map(([source, display]) => {
  try {
    return Boolean(render(source, display));
  } catch {
    return false;
  }
});

let size = 0;
start = performance.now();
for (const [source, display] of job.timed) size += render(source, display).length;
const seconds = since(start);
const peak = process.resourceUsage().maxRSS * 1024;
console.log(JSON.stringify({ first, opening, accepted, seconds, size, peak }));
