import { type ControlName, defaultControls, type PanelName } from '../base/names.js';
import type { RowDescriber } from '../base/types.js';

const editsPoints: ControlName[] = ['tools', 'scatter', 'clear', 'weights'];
const editsScene: ControlName[] = ['dataset', 'undo', 'move-centers'];

/** How the author has set the element up. It belongs to the page, and holds whatever figure is shown. */
export class Setup {
  /** Null for the default set. */
  controls: ControlName[] | null = null;
  readonly = false;
  label = '';
  theme: 'light' | 'dark' | 'auto' = 'auto';
  /** What a new run does by itself, as the `autoplay` and `finished` attributes ask. */
  opening: 'wait' | 'play' | 'finish' = 'wait';
  /** Whether the markup may bring data that needs the view bar, for which room is then kept from the start. */
  expectsTable = false;
  describeRow: RowDescriber | null = null;
  /** Panels that the site shows with every figure, and that are therefore not part of any. */
  pagePanels: readonly PanelName[] = [];
  /** Where the site gives this, terms are buttons that call it. */
  explain: ((term: string, button: HTMLElement) => void) | null = null;
  /** What a screen reader hears in place of the run's story, where the site shows only a result. */
  outcome: string | null = null;

  /** A page with tools of its own for the worksheet has one even while the control is folded away. */
  pageHasWorksheet = false;

  get offersWorksheet(): boolean {
    return this.pageHasWorksheet || this.shows('worksheet');
  }

  shows(control: ControlName): boolean {
    if (this.readonly && editsPoints.includes(control)) return false;
    if (this.readonly && !this.controls && editsScene.includes(control)) return false;
    return (this.controls ?? (defaultControls as readonly ControlName[])).includes(control);
  }

  showsAny(...controls: ControlName[]): boolean {
    return controls.some((control) => this.shows(control));
  }
}
