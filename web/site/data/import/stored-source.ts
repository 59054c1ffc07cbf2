import type { NumberColumn } from '../../../table/types.js';
import { quote } from '../../../table/wording.js';
import { numberColumns, type Source } from '../source.js';
import { type ReadChoices, TableFile, type Watch } from './file-reader.js';

/** A source as plain data that IndexedDB can hold. Columns go by their names. */
export interface StoredSource {
  name: string;
  content: Blob;
  choices: ReadChoices;
  picked: string[];
  weight?: string;
  places?: boolean;
}

export const storedSource = ({ file, choices, picked, weight, places }: Source): StoredSource => ({
  name: file.name,
  content: file.content,
  choices,
  picked: picked.map(({ name }) => name),
  weight: weight?.name,
  places,
});

/** Reads the file again, to the same table. */
export async function restoreSource(stored: StoredSource, watch?: Watch): Promise<Source> {
  const { choices, picked, weight, places } = stored;
  const file = new TableFile(stored.name, stored.content);
  const opened = await file.read(choices, watch);
  const byName = new Map(numberColumns(opened.table).map((column) => [column.name, column]));
  const named = (name: string): NumberColumn => {
    const column = byName.get(name);
    if (!column) throw new RangeError(`${file.name} has no column of numbers named ${quote(name)}.`);
    return column;
  };
  return {
    file,
    choices,
    opened,
    picked: picked.map(named),
    weight: weight ? named(weight) : undefined,
    places,
  };
}
