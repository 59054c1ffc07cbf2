import csv from './penguins.csv';

/** Species and four measurements of 344 penguins; two of them were not measured. */
export const penguinsCsv: string = csv;

export const penguinsCredit =
  'Palmer penguins: Horst, Hill and Gorman, from data collected by Kristen Gorman and Palmer Station LTER (CC0).';
