// biome-ignore-all lint/correctness/noUnusedLabels lint/suspicious/noConfusingLabels: the embed's build drops them
import type { Core } from '#core';
import { Inputs, toJson, toRows, unwrap } from './boundary.js';
import type { Engine } from './engine-types.js';
import { loadCore } from './load-core.js';
import { PaletteJob } from './picture.js';
import { loadDataset, loadGenerated, makeDataset, readInSlices } from './transfer.js';

function engineOf(core: Core): Engine {
  return {
    dataset: (points, metric = 'euclidean', weights) => makeDataset(core, points, metric, weights),

    loadDataset: (turns, points, metric = 'euclidean', weights) =>
      loadDataset(core, turns, points, metric, weights),

    readInSlices(read) {
      WHOLE_LIBRARY: return readInSlices(core, read);
    },

    generate: (name, options = {}) => unwrap(core.generate(toJson(name), toJson(options))),

    summarize(points) {
      const { means, deviations, minima, maxima } = Inputs.during(core, (inputs) =>
        core.summarize(inputs.points(points)),
      );
      return { means: [...means], deviations: [...deviations], minima: [...minima], maxima: [...maxima] };
    },

    standardize(points) {
      const scaled = Inputs.during(core, (inputs) => core.standardize(inputs.points(points)));
      return { points: scaled.points, means: [...scaled.means], scales: [...scaled.scales] };
    },

    principalAxes(points) {
      const { mean, axes, explained } = Inputs.during(core, (inputs) =>
        core.principalAxes(inputs.points(points)),
      );
      return { mean: [...mean], axes: toRows(axes), explained: [...explained] };
    },

    project: (points, { mean, axes }) =>
      Inputs.during(core, (inputs) =>
        core.project(inputs.points(points), inputs.points(mean, 'mean'), inputs.points(axes, 'axes')),
      ),

    surfaceDistances: (from, to) =>
      Inputs.during(core, (inputs) =>
        core.surfaceDistances(inputs.points(from, 'from'), inputs.points(to, 'to')),
      ),

    adjustedRandIndex: (labels, otherLabels) =>
      Inputs.during(core, (inputs) =>
        core.adjustedRandIndex(inputs.labels(labels), inputs.labels(otherLabels)),
      ),

    checkOptions: (options) => unwrap(core.checkOptions(toJson(options))),

    readScene(json) {
      // Each character takes at least a byte, so this refuses an oversized scene before it is copied.
      unwrap(core.checkJsonSize(json.length));
      const { fields, points } = unwrap(core.readScene(json));
      // Without a row to go by, an empty scene is a plane.
      const flat = points && { data: points.data, dimensions: points.dimensions || 2 };
      const scene = JSON.parse(fields);
      if (flat?.data.length === 0 && scene.columns) flat.dimensions = scene.columns.length;
      return flat ? { ...scene, points: flat } : scene;
    },

    writeScene: ({ points, ...fields }) =>
      Inputs.during(core, (inputs) =>
        core.writeScene(toJson(fields), inputs.points(points ?? []), points !== undefined),
      ),

    memory: () => core.memory(),

    loadGenerated(turns, name, options) {
      WHOLE_LIBRARY: return loadGenerated(core, turns, name, options);
    },

    palette(image, options, centers) {
      WHOLE_LIBRARY: return new PaletteJob(core, image, options, centers);
    },
  };
}

let loading: Promise<Engine> | undefined;

/** Compiles the WASM on first use. Every caller shares the one instance; a failed load is tried again. */
export function loadEngine(): Promise<Engine> {
  loading ??= loadCore().then(engineOf, (error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
