import type { OpenTable } from '../../../table/open.js';
import { findPlaces } from '../../../table/places.js';
import type { Column, NumberColumn } from '../../../table/types.js';
import { causeOf } from '../../messages.js';
import { incompleteRows, numberColumns, type Source } from '../source.js';
import { suspectedMarks } from './column-facts.js';
import type { ReadChoices, TableFile } from './file-reader.js';
import { weightFault } from './weights.js';

const COLUMNS_AT_ONCE = 200;
/** The choices that leave the header, and so the columns' names, as they are. */
const UNDER_THE_HEADER = ['types', 'missing', 'decimal', 'firstDataRow', 'lastRow', 'flags', 'trustZeros'];

/** A file on its way in. Nothing in the playground changes until the draft is accepted. */
export class Draft {
  choices: ReadChoices = {};
  /** The last table that could be read. It is out of date while there is `progress` or a `failure`. */
  opened?: OpenTable;
  progress?: number;
  failure?: string;
  isCancelled = false;
  /** Thousands of columns take seconds to lay out, so the preview grows on request. */
  shownColumns = COLUMNS_AT_ONCE;
  picked: NumberColumn[] = [];
  leftOut: number[] = [];
  weight?: NumberColumn;
  weightFault?: string;
  /** The longitude and latitude, if the table has them. */
  coordinates?: NumberColumn[];
  isPlaces = false;
  /** Numbers such as -999 that look like marks for a missing value. */
  suspects: number[] = [];
  /** The user's own ticks, by column name, which outlast a new reading. */
  readonly #ticks = new Map<string, boolean>();
  /** The user's own choices of a weight and of places, once made. */
  #weighting?: { name?: string };
  #wantsPlaces?: boolean;
  #reading?: AbortController;

  constructor(
    readonly file: TableFile,
    readonly onChange: () => void,
  ) {}

  get source(): Source | undefined {
    const { file, choices, opened, picked, weight, isPlaces } = this;
    const isReady = opened && this.progress === undefined && !this.failure && !this.weightFault;
    return isReady && picked.length && this.leftOut.length < opened.table.rowCount
      ? { file, choices, opened, picked, weight, places: isPlaces }
      : undefined;
  }

  resume({ choices, opened, picked, weight, places = false }: Source): void {
    this.#weighting = { name: weight?.name };
    this.#wantsPlaces = places;
    this.choices = choices;
    for (const column of numberColumns(opened.table)) this.#ticks.set(column.name, picked.includes(column));
    this.#accept(opened);
  }

  /** Reads the file with these changes to the choices. A read under way is given up. */
  async read(changes: ReadChoices = {}): Promise<void> {
    this.#reading?.abort();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    // Rows and names mean something else on another sheet, and names under another separator or header.
    const kept = 'sheet' in changes ? {} : this.choices;
    const renames = Object.keys(changes).some((name) => !UNDER_THE_HEADER.includes(name));
    this.choices = { ...kept, ...(renames && { types: undefined, firstDataRow: undefined }), ...changes };
    const onProgress = (fraction: number) => {
      if (signal.aborted) return;
      this.progress = fraction;
      this.onChange();
    };
    onProgress(0);
    try {
      const opened = await this.file.read(this.choices, { signal, onProgress });
      if (signal.aborted) return;
      this.progress = this.failure = undefined;
      this.#accept(opened);
    } catch (error) {
      if (signal.aborted) return;
      this.progress = undefined;
      this.failure = causeOf(error);
      this.onChange();
    }
  }

  cancel(): void {
    this.isCancelled = true;
    this.#reading?.abort();
  }

  showMoreColumns(): void {
    this.shownColumns *= 2;
    this.onChange();
  }

  weighBy(name: string | undefined): void {
    this.#weighting = { name };
    this.#pick();
  }

  usePlaces(wanted: boolean): void {
    this.#wantsPlaces = wanted;
    this.#pick();
  }

  tick(columns: Column[], ticked: boolean): void {
    // Places go by their two columns alone, so any other tick starts from those two, as plain numbers.
    if (this.isPlaces && this.opened) {
      for (const column of numberColumns(this.opened.table))
        this.#ticks.set(column.name, this.picked.includes(column));
    }
    this.#wantsPlaces = false;
    for (const { name } of columns) this.#ticks.set(name, ticked);
    this.#pick();
  }

  #accept(opened: OpenTable): void {
    this.opened = opened;
    this.coordinates = findPlaces(opened.table.columns);
    this.suspects = suspectedMarks(numberColumns(opened.table));
    this.#pick();
  }

  #pick(): void {
    const { opened, coordinates = [] } = this;
    if (!opened) return;
    const columns = numberColumns(opened.table);
    const weighting = this.#weighting ?? opened.table.columns[opened.unsuited.indexOf('weight')];
    const weight = columns.find(({ name }) => name === weighting?.name);
    const ticked = columns.filter(
      (column) => column !== weight && (this.#ticks.get(column.name) ?? column.suggested),
    );
    // With other measurements beside them, places are only offered.
    const onlyCoordinates = ticked.every((column) => coordinates.includes(column));
    const canBePlaces = coordinates.length > 0 && !coordinates.some((column) => column === weight);
    this.isPlaces = canBePlaces && (this.#wantsPlaces ?? onlyCoordinates);
    this.picked = this.isPlaces ? [...coordinates] : ticked;
    this.leftOut = incompleteRows(this.picked);
    this.weight = weight;
    this.weightFault = weight && weightFault(weight, opened, this.leftOut);
    this.onChange();
  }
}
