import type { Init, Metric } from '../../library/types.js';

/** What an element without `controls` shows. Adding to it would change the layout of pages that exist. */
export const defaultControls = [
  'play',
  'step',
  'back',
  'reset',
  'timeline',
  'speed',
  'k',
  'init',
  'shuffle',
  'improve',
  'caption',
  'stats',
  'metric',
  'seed',
  'max-iterations',
  'layers',
  'dataset',
  'tools',
  'scatter',
  'clear',
  'undo',
  'zoom',
  'view',
  'move-centers',
] as const;

/** Those after the default ones appear only where they are named. */
export const controlNames = [
  ...defaultControls,
  'present',
  'quiz',
  'annotate',
  'worksheet',
  'sizes',
  'weights',
] as const;

export const layerNames = ['axes', 'regions', 'trails', 'lines', 'changed', 'seeding', 'names'] as const;

export const panelNames = [
  'inertia',
  'silhouette',
  'clusters',
  'compare',
  'choose-k',
  'worksheet',
  'picture',
] as const;

export type ControlName = (typeof controlNames)[number];
export type LayerName = (typeof layerNames)[number];
export type PanelName = (typeof panelNames)[number];

export const initTitles: Record<Init, string> = {
  'greedy-k-means++': 'Greedy k-means++',
  'k-means++': 'k-means++',
  'distance-weighted': 'Distance-weighted',
  farthest: 'Farthest first',
  'random-points': 'Random points',
  'random-partition': 'Random partition',
  'random-box': 'Random places',
  khan: 'Khan’s method',
};

export const metricTitles: Record<Metric, string> = {
  euclidean: 'Euclidean',
  manhattan: 'Manhattan',
  cosine: 'Cosine',
  'great-circle': 'Great circle',
};

/** What an update moves a center to. */
export const centerTitles: Record<Metric, string> = {
  euclidean: 'mean',
  manhattan: 'median',
  cosine: 'mean direction',
  'great-circle': 'mean place',
};
