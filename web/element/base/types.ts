import type { Scene } from '../../library/scene.js';
import type { Clustering, FlatPoints, Step, StopReason } from '../../library/types.js';

type WithOptionalOptions<Whole extends Pick<Scene, 'options'>> = Omit<Whole, 'options'> & Partial<Whole>;

/** A scene as the `scene` setter takes it. */
export type SceneInput =
  WithOptionalOptions<Scene> | WithOptionalOptions<Scene<FlatPoints, Float64Array | number[]>> | string;

/** A `Clustering` whose run may still be under way, in which case `stopReason` is null. */
export type CurrentClustering = Omit<Clustering, 'stopReason'> & { stopReason: StopReason | null };

export interface ClusterSummary {
  /** Counts from 0; the plot shows it plus 1. */
  label: number;
  /** Where the cluster has been given one. */
  name?: string;
  size: number;
  color: string;
  /** In the data's original units. */
  center: number[];
  silhouette: number | null;
}

export type RowDescriber = (row: number) => [name: string, value: string][];

export type ChangeSource = 'user' | 'script';

export interface EventDetails {
  'kmeans-step': Pick<Step, 'phase' | 'iteration' | 'inertia'> & { gain?: number };
  'kmeans-converged': Clustering;
  'kmeans-silhouette': { mean: number | null; standardError: number };
  'kmeans-change': { data: boolean; source: ChangeSource };
  'kmeans-error': { message: string };
}

export type Emit = <Name extends keyof EventDetails>(name: Name, detail: EventDetails[Name]) => void;

export type PlaygroundEvents = { [Name in keyof EventDetails]: CustomEvent<EventDetails[Name]> };
