// Draws the flame graph inside the webview. Whatever comes from the profile is set as text, never as HTML.
import type { Bar, PageMessage, ViewMessage } from '../flame-graph';

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

/** A bar with less of the width than this is left out until a zoom makes it wider. */
const NARROWEST = 0.002;
/** As many as the style sheet has. */
const COLOUR_COUNT = 5;

const extension = acquireVsCodeApi();
const [graph, details, reset, table] = ['graph', 'details', 'reset', 'table'].map(
  (id) => document.getElementById(id) as HTMLElement,
);

/** From the root to the bar that fills the width. */
let zoomed: readonly Bar[] = [];

function describeTime(microseconds: number): string {
  return `${Math.round(microseconds / 1000)} ms (${((100 * microseconds) / zoomed[0].total).toFixed(1)}%)`;
}

function describePlace({ url, line }: Bar): string {
  if (url === '') return '';
  if (!url.startsWith('file:')) return `, ${url}:${line} (not on disk)`;
  const name = url.slice(url.lastIndexOf('/') + 1);
  try {
    return `, ${decodeURIComponent(name)}:${line}`;
  } catch {
    return `, ${name}:${line}`;
  }
}

function describe(bar: Bar): string {
  return `${bar.name}${describePlace(bar)}: ${describeTime(bar.total)} in all, ${describeTime(bar.self)} self`;
}

/** A sub has the same colour wherever it is called. What is no sub has none. */
function colourOf({ name, url }: Bar): string {
  if (url === '') return 'plain';
  const sum = [...name].reduce((total, character) => total + character.charCodeAt(0), 0);
  return `colour${sum % COLOUR_COUNT}`;
}

/** `path` leads from the root to the bar. `left` and `width` are shares of the graph's width. */
function addBar(path: readonly Bar[], left: number, width: number): HTMLElement {
  const bar = path[path.length - 1];
  const button = graph.appendChild(document.createElement('button'));
  button.className = `bar ${colourOf(bar)}`;
  button.classList.toggle('caller', path.length < zoomed.length);
  button.textContent = bar.name;
  button.title = describe(bar);
  button.style.left = `${100 * left}%`;
  button.style.width = `${100 * width}%`;
  button.style.setProperty('--depth', String(path.length - 1));
  button.onmouseenter = button.onfocus = () => (details.textContent = button.title);
  button.onclick = () => {
    zoomTo(path).focus();
    extension.postMessage({ kind: 'openLine', url: bar.url, line: bar.line });
  };
  return button;
}

function addCallees(path: readonly Bar[], start: number): void {
  let left = start;
  for (const child of path[path.length - 1].children) {
    const width = child.total / zoomed[zoomed.length - 1].total;
    if (width < NARROWEST) return;
    addBar([...path, child], left, width);
    addCallees([...path, child], left);
    left += width;
  }
}

/** Gives the element of the bar that now fills the width. */
function zoomTo(path: readonly Bar[]): HTMLElement {
  zoomed = path;
  graph.replaceChildren();
  const spanning = path.map((_, depth) => addBar(path.slice(0, depth + 1), 0, 1));
  addCallees(path, 0);
  details.textContent = describe(path[path.length - 1]);
  return spanning[spanning.length - 1];
}

function showText(text: string): void {
  zoomed = [];
  graph.replaceChildren();
  details.textContent = text;
}

function resetZoom(): void {
  if (zoomed.length > 0) zoomTo([zoomed[0]]);
}

window.addEventListener('message', ({ data }: MessageEvent<ViewMessage>) => {
  if (data.kind === 'fault') showText(data.text);
  else if (data.root.total > 0) zoomTo([data.root]);
  else showText('The run was too short to be sampled.');
});
window.addEventListener('keydown', ({ key }) => key === 'Escape' && resetZoom());
reset.onclick = resetZoom;
table.onclick = () => extension.postMessage({ kind: 'openTable' });
extension.postMessage({ kind: 'ready' });
