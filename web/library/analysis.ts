// Reads the results of the jobs that describe data and its clusters.
import type * as core from '#core';
import { unwrap } from './boundary.js';
import type { Profile, Suggestion } from './types.js';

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

export function readProfile(module: core.Core, job: core.Job): Profile {
  const whole = unwrap(module.profileResult(job));
  return {
    explained: whole.explained,
    columns: Array.from(whole.means, (mean, j) => ({
      mean,
      deviation: whole.deviations[j],
      explained: whole.columnsExplained[j],
    })),
    clusters: whole.clusters.map(({ label, size, means, deviations, typical, unusual }) => ({
      label,
      size,
      means: [...means],
      deviations: [...deviations],
      typical: [...typical],
      unusual: [...unusual],
    })),
    distances: whole.distances,
  };
}
