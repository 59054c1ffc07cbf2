import type { Extent, Pair } from './plane.js';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const distance = (a: Pair, b: Pair): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

const MIN_ZOOM = 0.2;
const MAX_ZOOM = 1e4;

/** Maps the view's plane to CSS pixels. Immutable, so that drawings can be cached by its identity. */
export class Camera {
  /** Pixels for one unit along each axis. */
  readonly scale: Pair;
  readonly middle: Pair;

  constructor(
    readonly extent: Extent,
    readonly box: Box,
    readonly zoom = 1,
    pannedTo?: Pair,
  ) {
    const { x, y, units } = extent;
    const padding = Math.min(30, 0.07 * Math.min(box.width, box.height));
    const fit = ([low, high]: Pair, pixels: number) => Math.max(1, pixels - 2 * padding) / (high - low);
    const fits = [fit(x, box.width), fit(y, box.height)];
    // Points that all coincide have no size to fit.
    const usable = (scale: number) => zoom * (Number.isFinite(scale) ? scale : box.height / 10);
    if (units) {
      const scale = usable(Math.min(fits[0] * units[0], fits[1] * units[1]));
      this.scale = [scale / units[0], scale / units[1]];
    } else this.scale = [usable(fits[0]), usable(fits[1])];
    this.middle = pannedTo ?? [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2];
  }

  get boxMiddle(): Pair {
    return [this.x(this.middle[0]), this.y(this.middle[1])];
  }

  x(value: number): number {
    return this.box.left + this.box.width / 2 + (value - this.middle[0]) * this.scale[0];
  }

  y(value: number): number {
    return this.box.top + this.box.height / 2 - (value - this.middle[1]) * this.scale[1];
  }

  toPixel([x, y]: Pair): Pair {
    return [this.x(x), this.y(y)];
  }

  toPlane([x, y]: Pair): Pair {
    const [middleX, middleY] = this.boxMiddle;
    return [this.middle[0] + (x - middleX) / this.scale[0], this.middle[1] - (y - middleY) / this.scale[1]];
  }

  /** Without the digits that a pixel cannot tell apart, which keeps links short. */
  toRoundedPlane(pixel: Pair): Pair {
    return this.toPlane(pixel).map((value, axis) => {
      const decimals = Math.ceil(Math.log10(this.scale[axis] * 2));
      return decimals > 100 ? value : Number(value.toFixed(Math.max(0, decimals)));
    }) as Pair;
  }

  clamp([x, y]: Pair): Pair {
    const { left, top, width, height } = this.box;
    return [Math.max(left, Math.min(x, left + width)), Math.max(top, Math.min(y, top + height))];
  }

  contains(pixel: Pair): boolean {
    const [x, y] = this.clamp(pixel);
    return x === pixel[0] && y === pixel[1];
  }

  panned(dx: number, dy: number): Camera {
    const [x, y] = this.boxMiddle;
    return new Camera(this.extent, this.box, this.zoom, this.toPlane([x - dx, y - dy]));
  }

  /** What lies under the `fixed` pixel stays there. */
  zoomed(factor: number, fixed = this.boxMiddle): Camera {
    const zoom = Math.max(MIN_ZOOM, Math.min(this.zoom * factor, MAX_ZOOM));
    const next = new Camera(this.extent, this.box, zoom, this.middle);
    const [x, y] = next.toPixel(this.toPlane(fixed));
    return next.panned(fixed[0] - x, fixed[1] - y);
  }
}
