// Makes datasets, and carries large arrays in and out in slices.
import type { Core, Job as CoreJobHandle } from '#core';
import {
  Inputs,
  listSource,
  type Source,
  sendInSlices,
  sourceOf,
  toJson,
  unfilled,
  unwrap,
  valuesAtOnce,
  valuesInSlice,
} from './boundary.js';
import { CoreDataset } from './dataset.js';
import type { Dataset, FlatGenerated, Job, Turns } from './engine-types.js';
import { CoreJob } from './jobs.js';
import type { GenerateOptions, Metric, Points } from './types.js';

function copyAtOnce(core: Core, source: Source, metric: Metric, weights?: ArrayLike<number>): Dataset {
  const dataset = Inputs.during(core, (inputs) =>
    core.dataset(inputs.copy('points', source), toJson(metric), ...inputs.weights(weights)),
  );
  return new CoreDataset(core, dataset, source.rows, source.columns);
}

export function makeDataset(
  core: Core,
  points: Points,
  metric: Metric,
  weights?: ArrayLike<number>,
): Dataset {
  return copyAtOnce(core, sourceOf('points', points), metric, weights);
}

/** A promise only where the points are many. */
export function loadDataset(
  core: Core,
  turns: Turns,
  points: Points,
  metric: Metric,
  weights?: ArrayLike<number>,
): Dataset | Promise<Dataset> {
  const source = sourceOf('points', points);
  const many = source.rows * source.columns > valuesAtOnce;
  // biome-ignore lint/correctness/noUnusedLabels lint/suspicious/noConfusingLabels: the embed's build drops it
  WHOLE_LIBRARY: if (many) return copyInSlices(core, turns, source, metric, weights);
  return copyAtOnce(core, source, metric, weights);
}

async function copyInSlices(
  core: Core,
  turns: Turns,
  source: Source,
  metric: Metric,
  weights?: ArrayLike<number>,
): Promise<Dataset> {
  const { rows, columns } = source;
  const intake = unwrap(core.intake(rows, columns, source.isFloat(), toJson(metric)));
  const job = new CoreJob(intake, () => unwrap(core.datasetOfIntake(intake)));
  try {
    const rowsInSlice = Math.ceil(valuesInSlice / columns);
    for (let first = 0; first < rows; first += rowsInSlice) {
      source.copyTo(unwrap(core.room(intake, first, Math.min(first + rowsInSlice, rows))), first);
      await turns.pause();
    }
    await turns.run(job);
    if (weights !== undefined) {
      await sendInSlices(core, turns, listSource('weights', weights), (...slice) =>
        core.sendWeights(intake, ...slice),
      );
      await turns.run(job);
    }
    return new CoreDataset(core, job.result(), rows, columns);
  } finally {
    job.dispose();
  }
}

/** Fills a result's typed arrays, and then its long lists, which may draw on those. */
class Reading<Value> extends CoreJob<Value> {
  constructor(
    copies: CoreJobHandle,
    value: Value,
    private readonly lists: (() => boolean)[],
  ) {
    super(copies, () => value);
  }

  override advance(milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    if (!super.advance(milliseconds)) return false;
    while (this.lists.length > 0) {
      if (!this.lists[0]()) this.lists.shift();
      else if (performance.now() >= deadline) return false;
    }
    return true;
  }
}

export function readInSlices<Value>(core: Core, read: () => Value): Job<Value> {
  const copies = unwrap(core.deferCopies());
  unfilled.lists = [];
  try {
    return new Reading(copies, read(), unfilled.lists);
  } catch (error) {
    copies.delete();
    throw error;
  } finally {
    unfilled.lists = undefined;
    core.copyAtOnce();
  }
}

export async function loadGenerated(
  core: Core,
  turns: Turns,
  name: string,
  options: GenerateOptions,
): Promise<FlatGenerated> {
  const recipe = [toJson(name), toJson(options)] as const;
  const generation = unwrap(core.generation(...recipe));
  if (!generation) return unwrap(core.generate(...recipe));
  const job = new CoreJob(generation, () =>
    readInSlices(core, () => unwrap(core.generationResult(generation))),
  );
  let copying: Job<FlatGenerated> | undefined;
  try {
    await turns.run(job);
    copying = job.result();
    await turns.run(copying);
    return copying.result();
  } finally {
    job.dispose();
    copying?.dispose();
  }
}
