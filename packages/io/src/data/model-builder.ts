import { fileError } from '../checks/file-error.js';
import { GrowingArray } from './growing-array.js';
import type { ReadOptions } from './layer.js';
import type { Model } from './model.js';

/** Gathers the points of a file as they are read. */
export class ModelBuilder {
  private readonly coords = new GrowingArray(Float64Array);
  private readonly z = new GrowingArray(Float64Array);
  private readonly colors = new GrowingArray(Float32Array);

  constructor(private readonly options: ReadOptions) {}

  get count(): number {
    return this.coords.length / 2;
  }

  /** Heights are kept if every point has one. */
  addPoint(x: number, y: number, z?: number): void {
    if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z ?? 0))) {
      const place = `(${x}, ${y}${z === undefined ? '' : `, ${z}`})`;
      const fault = `point ${this.count} is ${place}, where finite numbers belong.`;
      throw fileError(this.options, fault, this.count);
    }
    this.coords.push(x);
    this.coords.push(y);
    if (z !== undefined) this.z.push(z);
  }

  /** Colours are kept if every point has one. */
  addColor(red: number, green: number, blue: number): void {
    this.colors.push(red);
    this.colors.push(green);
    this.colors.push(blue);
  }

  /** Colours may have 8 or 16 bits; or, if `fractional`, run from 0 to 1. Their peak tells which. */
  finish(fractional = false): Model {
    const { count } = this;
    const model: Model = { coords: this.coords.finish() };
    if (count > 0 && this.z.length === count) model.z = this.z.finish();
    if (count > 0 && this.colors.length === 3 * count) {
      const values = this.colors.finish();
      const peak = values.reduce((most, value) => (value > most ? value : most), 0);
      const scale = peak > 255 ? 1 / 256 : fractional && peak <= 1 ? 255 : 1;
      const round = scale < 1 ? Math.floor : Math.round;
      model.colors = new Uint8Array(values.length);
      for (let i = 0; i < values.length; i++)
        model.colors[i] = Math.max(0, Math.min(255, round(values[i] * scale)));
    }
    return model;
  }
}
