import type { Column } from '../../../table/types.js';

/** What is shown and ticked as one: a column, or all those that came from one vector. */
export interface Group<Kind extends Column = Column> {
  name: string;
  columns: Kind[];
  /** The place of its first column. */
  at: number;
}

export function groupsOf<Kind extends Column>(columns: Kind[]): Group<Kind>[] {
  const groups: Group<Kind>[] = [];
  columns.forEach((column, at) => {
    const { group, name } = column;
    if (group && columns[at - 1]?.group === group) groups[groups.length - 1].columns.push(column);
    else groups.push({ name: group ?? name, columns: [column], at });
  });
  return groups;
}
