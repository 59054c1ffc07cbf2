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
