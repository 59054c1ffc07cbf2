import { html, type TemplateResult } from 'lit-html';
import type { ScenePicture } from '../../library/scene.js';
import { formatPercent } from '../base/format.js';
import { memo } from '../base/memo.js';
import type { Moment, Run } from '../compute/run.js';
import { swatch } from '../controls/widgets.js';
import { fileOf, pixelsOf, rowsOfPixels } from '../figure/picture.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { centerColors, hexOf, sharesOf } from '../state/swatches.js';
import type { Palette } from '../styles/palette.js';

interface Decoded {
  pixels: ImageData;
  /** Each pixel's row of the data. */
  rows: Int32Array;
}

/** A picture, and the canvas on which it is repainted in the centers' colours. */
class Repainting {
  readonly canvas = document.createElement('canvas');
  #decoded?: Decoded;

  constructor(
    private readonly state: PlaygroundState,
    readonly picture: ScenePicture,
  ) {
    this.#decode().catch((error) => state.report('data', error));
  }

  /** While centers are being picked, each colour takes the nearest so far. */
  readonly labelsAt = memo(
    (run: Run, step?: Moment) =>
      run.labels ?? (step?.centers.length ? run.data.lloyd({}).assign(step.centers).labels : null),
  );

  draw(labels: Int32Array | null, palette: Palette, divider: number): void {
    if (this.#decoded) this.#paint(this.#decoded, labels, palette, divider);
  }

  async #decode(): Promise<void> {
    const { state, picture, canvas } = this;
    const { rows } = state.data;
    const [pixels] = await pixelsOf(fileOf(picture));
    this.#decoded = { pixels, rows: rowsOfPixels(pixels, rows, picture.cell) };
    canvas.width = pixels.width;
    canvas.height = pixels.height;
    state.invalidate();
  }

  /** The palette is new whenever the centers are. */
  readonly #paint = memo(
    ({ pixels, rows }: Decoded, labels: Int32Array | null, palette: Palette, divider: number) => {
      const { width } = pixels;
      const image = new ImageData(pixels.data.slice(), width);
      const out = new Int32Array(image.data.buffer);
      const colors = centerColors(this.state).map(([red, green, blue]) => red | (green << 8) | (blue << 16));
      const fading = colors.map((_, label) => palette.fades(label));
      // The rest fades to white around a dark colour, and to black around a light one.
      const haze = colors[fading.indexOf(false)] & 0x8000 ? 0 : 0xc0c0c0;
      for (let pixel = 0; labels && pixel < out.length; pixel++) {
        const label = labels[rows[pixel]];
        const color = pixel % width < (width * divider) / 100 ? out[pixel] & 0xffffff : colors[label];
        out[pixel] = (out[pixel] & 0xff000000) | (fading[label] ? ((color >> 2) & 0x3f3f3f) | haze : color);
      }
      this.canvas.getContext('2d')?.putImageData(image, 0, 0);
    },
  );
}

const repaintings = new WeakMap<PlaygroundState, Repainting>();

function swatchButton(state: PlaygroundState, hex: string, share: number, label: number): TemplateResult {
  const pressed = state.look.highlight.includes(label + 1);
  const mark = (at: number | null) => () => {
    state.ui.markedCenter = at;
    state.invalidate();
  };
  return html`<button type="button" aria-pressed=${pressed} @click=${() => state.restyle({ highlight: pressed ? [] : [label + 1] })}
    @pointerenter=${mark(label)} @pointerleave=${mark(null)}>${swatch(hex)}${hex} <b>${formatPercent(share)}</b></button>`;
}

export function picturePanel(state: PlaygroundState, palette: Palette): TemplateResult {
  const {
    figure: { picture },
    run,
    ui,
  } = state;
  let view = repaintings.get(state);
  if (picture && view?.picture !== picture) {
    view = new Repainting(state, picture);
    repaintings.set(state, view);
  }
  const labels = view?.labelsAt(run, run.step) ?? null;
  view?.draw(labels, palette, ui.divider);
  const colors = centerColors(state).map(hexOf);
  const shares = labels ? sharesOf(state, labels) : [];
  const { width = 3, height = 2 } = view?.canvas ?? {};
  const slide = ({ target }: Event) => {
    ui.divider = (target as HTMLInputElement).valueAsNumber;
  };
  return html`<header><b>Picture</b><span class="note">Before, and after</span></header>
    <div class="easel"><div .style=${`aspect-ratio:${width}/${height}`}>${view?.canvas}
      <input type="range" aria-label="Divider between before and after" .value=${`${ui.divider}`} @input=${slide}>
      <i .style=${`left:${ui.divider}%`}></i>
    </div></div>
    <div class="swatches" role="group" aria-label="Palette">${shares.map((share, label) => swatchButton(state, colors[label], share, label))}</div>`;
}
