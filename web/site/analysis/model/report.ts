import type { Engine } from '../../../library/engine-types.js';
import type { Analysis } from './analyse.js';
import { type Concern, concernsOf } from './concerns.js';
import { givenName, proposedNames } from './group-names.js';
import { rowNamer } from './row-names.js';
import type { Settings } from './settings.js';

/** Everything that the page and the saved report draw from. */
export interface Report {
  engine: Engine;
  analysis: Analysis;
  settings: Settings;
  concerns: Concern[];
  rowName(row: number): string;
  proposed: string[];
  names: string[];
  /** Absent while it is being measured, and null where it cannot be. */
  stability?: number[] | null;
}

const namesFor = (analysis: Analysis, proposed: string[], { names }: Settings): string[] =>
  proposed.map((name, label) => givenName(analysis, label, names) ?? name);

export function reportOn(engine: Engine, analysis: Analysis, settings: Settings): Report {
  const { source, kind } = analysis.prepared;
  const rowName = rowNamer(source.opened, kind === 'vectors');
  const proposed = proposedNames(analysis, rowName);
  const names = namesFor(analysis, proposed, settings);
  return { engine, analysis, settings, concerns: concernsOf(analysis), rowName, proposed, names };
}

/** The same groups under other names or looks. */
export function restyled(report: Report, settings: Settings): Report {
  const isRenamed = settings.names !== report.settings.names;
  return {
    ...report,
    settings,
    names: isRenamed ? namesFor(report.analysis, report.proposed, settings) : report.names,
  };
}
