// Reads the results of the jobs that describe data and its clusters.
import type * as core from '#core';
import { longList, toRows, unwrap } from './boundary.js';
import type { Profile, Suggestion } from './types.js';

/** Many times as fast as spreading. */
const toList = (data: Float64Array): number[] => toRows({ data, dimensions: data.length }, 0, 1)[0];

export function readSuggestion(module: core.Core, job: core.Job): Suggestion {
  const { alternatives, warnings, farRows, ...answer } = unwrap(module.suggestKResult(job));
  return {
    ...answer,
    alternatives: [...alternatives],
    warnings: warnings.map((warning) =>
      warning.code === 'outlier-cluster' ? { ...warning, rows: [...farRows] } : warning,
    ),
  };
}

function readCluster(module: core.Core, job: core.Job, number: number): Profile['clusters'][number] {
  const { label, size, means, deviations, typical, unusual } = unwrap(module.profileOfCluster(job, number));
  return {
    label,
    size,
    means: toList(means),
    deviations: toList(deviations),
    typical: [...typical],
    unusual: [...unusual],
  };
}

export function readProfile(module: core.Core, job: core.Job): Profile {
  const whole = unwrap(module.profileResult(job));
  return {
    explained: whole.explained,
    columns: Array.from(whole.means, (mean, j) => ({
      mean,
      deviation: whole.deviations[j],
      explained: whole.columnsExplained[j],
    })),
    clusters: longList(whole.clusterCount, (number) => readCluster(module, job, number)),
    distances: whole.distances,
  };
}
