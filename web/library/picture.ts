// A picture's palette. Pixels pass through the core a few at a time, so no size of picture stalls the page.
import type * as core from '#core';
import { Inputs, kindOf, toJson, typedArrayName, unwrap } from './boundary.js';
import type { Job } from './engine-types.js';
import { CoreJob } from './jobs.js';
import type { Palette, Picture, Points } from './types.js';

const maxPixels = 100_000_000;

function checkPicture(image: Picture): void {
  if (kindOf(image) !== 'an object') {
    throw new TypeError(`image must be { data, width, height }, as ImageData is, not ${kindOf(image)}`);
  }
  const { data, width, height } = image;
  if (!/^Uint8(Clamped)?Array$/.test(typedArrayName(data))) {
    throw new TypeError(`image.data must be a Uint8Array or a Uint8ClampedArray, not ${kindOf(data)}`);
  }
  for (const [name, size] of Object.entries({ width, height })) {
    if (Number.isInteger(size) && size >= 0) continue;
    const Problem = typeof size === 'number' ? RangeError : TypeError;
    throw new Problem(`image.${name} must be a whole number of at least 0, not ${toJson(size)}`);
  }
  if (width * height > maxPixels) throw new RangeError('image is past the limit of 100,000,000 pixels');
  if (data.length !== 4 * width * height) {
    throw new RangeError(
      `image.data has ${data.length} values, but ${width} × ${height} pixels of RGBA take ${4 * width * height}`,
    );
  }
}

function readPalette(module: core.Core, job: core.Job, labels: Int32Array): Palette {
  const { colors, counts } = unwrap(module.paletteResult(job));
  return {
    colors: Array.from(counts, (_, c) => [colors[3 * c], colors[3 * c + 1], colors[3 * c + 2]]),
    counts: [...counts],
    labels,
  };
}

/** Has the core count the pixels, runs its job, and has it label what the counting left of them. */
export class PaletteJob implements Job<Palette> {
  private readonly data: Picture['data'];
  private readonly labels: Int32Array;
  private readonly handle: core.Job;
  private readonly job: Job<Palette>;
  private counted = 0;
  private labelled = 0;
  private searched = false;

  constructor(
    private readonly module: core.Core,
    image: Picture,
    options: object,
    centers: Points = [],
  ) {
    checkPicture(image);
    this.data = image.data;
    this.labels = new Int32Array(image.width * image.height);
    this.handle = Inputs.during(module, (inputs) =>
      module.palette(toJson(options), inputs.points(centers, 'centers')),
    );
    this.job = new CoreJob(this.handle, (job) => readPalette(module, job, this.labels));
  }

  advance(milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    while (!this.done) {
      if (this.counted < this.labels.length) this.countSome();
      else if (!this.searched) this.searched = this.job.advance(deadline - performance.now());
      else this.labelSome();
      if (performance.now() >= deadline) break;
    }
    return this.done;
  }

  progress(): number {
    return (this.counted + this.labelled) / (4 * this.labels.length + 1) + this.job.progress() / 2;
  }

  result(): Palette {
    if (!this.done) throw new TypeError('the picture is not finished');
    return this.job.result();
  }

  dispose(): void {
    this.job.dispose();
  }

  private get done(): boolean {
    return this.searched && this.labelled === this.labels.length;
  }

  private countSome(): void {
    const { buffer, byteOffset, byteLength } = this.module.pixelTray();
    const bytes = this.data.subarray(4 * this.counted, 4 * this.counted + byteLength);
    new Uint8Array(buffer, byteOffset).set(bytes);
    this.counted += this.pass(this.counted, bytes.length / 4);
  }

  private labelSome(): void {
    const tray = this.module.pixelTray();
    const counted = this.labels.subarray(this.labelled, this.labelled + tray.length);
    tray.set(counted);
    this.labelled += this.pass(this.labelled, counted.length);
  }

  private pass(first: number, count: number): number {
    this.labels.set(unwrap(this.module.passPixels(this.handle, count)).subarray(0, count), first);
    return count;
  }
}
