import { html, svg, type TemplateResult } from 'lit-html';
import {
  Camera,
  formatNumber,
  gridLines,
  type Pair,
  type Patch,
  placeLabels,
  rowName,
  type Shown,
} from '../../element/host.js';

const CENTER_RADIUS = 10;
const LETTER_WIDTH = 8;
const MARGIN = 30;

/** The plot in black on white, `side` pixels square. With `labels`, a line joins each point to its center. */
export function graphPaper(
  { figure, plane, data }: Shown,
  centers: number[][],
  labels: Int32Array | null,
  side: number,
): TemplateResult {
  const box = { left: MARGIN, top: 1, width: side - MARGIN - 1, height: side - MARGIN - 1 };
  const camera = new Camera(plane.extent(centers), box, 0.92);
  const [low, high] = [camera.toPlane([box.left, box.height]), camera.toPlane([side - 2, 2])];
  // Any round step will do where there is no grid to snap to.
  const step = (axis: number) => figure.look.snap || 10 ** Math.floor(Math.log10(high[axis] - low[axis]) - 2);
  const [xs, ys] = [0, 1].map((axis) => gridLines(low[axis], high[axis], step(axis), 14));
  const places = centers.map((center) => camera.toPixel(plane.placeCenter(center)));
  const points = Array.from({ length: data.count }, (_, row) => {
    const name = rowName(figure.rowNames, row);
    return { row, name, at: camera.toPixel(plane.positionOf(row)), width: name.length * LETTER_WIDTH };
  }).filter(({ at }) => !Number.isNaN(at[0]));
  const marks = [
    ...points.map(({ at }): Patch => [...at, 4, 4]),
    ...places.map((at): Patch => [...at, CENTER_RADIUS, CENTER_RADIUS]),
  ];
  const text = (content: unknown, [x, y]: Pair, kind = '') =>
    svg`<text class=${kind} x=${x} y=${y}>${content}</text>`;
  const grid = [
    ...xs.map((x) => `M${camera.x(x)} ${box.top}v${box.height}`),
    ...ys.map((y) => `M${box.left} ${camera.y(y)}h${box.width}`),
  ];
  const joins = points.map(({ row, at }) => labels && places[labels[row]] && `M${at}L${places[labels[row]]}`);
  return html`<svg viewBox="0 0 ${side} ${side}" role="img" aria-label="The points and centers">
    <path class="grid" d=${grid.join('')} />
    <rect x=${box.left} y=${box.top} width=${box.width} height=${box.height} />
    ${xs.map((x) => text(formatNumber(x), [camera.x(x), box.height + 12], 'tick'))}
    ${data.dimensions > 1 ? ys.map((y) => text(formatNumber(y), [MARGIN / 2, camera.y(y)], 'tick')) : null}
    <path d=${joins.filter(Boolean).join('')} />
    ${points.map(({ at: [x, y] }) => svg`<circle cx=${x} cy=${y} r="3.5" />`)}
    ${places.map(
      ([x, y], label) =>
        svg`<circle class="center" cx=${x} cy=${y} r=${CENTER_RADIUS - 1} />${text(label + 1, [x, y])}`,
    )}
    ${placeLabels(points, marks, box).map((place, i) => place && text(points[i].name, place))}
  </svg>`;
}
