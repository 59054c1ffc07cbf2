import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importSource, lines, readTable } from './support.mjs';

const scattered = (at) => 12000 + ((at * 7919) % 6000);
const repeating = (at) => (at * 7) % 11;

async function isSuggested(name, cell) {
  const { columns } = await readTable(
    `spend,${name}\n${lines(30, (at) => `${(at * 3) % 17}.5,${cell(at)}`)}`,
  );
  return columns[1].suggested;
}

const spellings = (name) => [name, name.toLowerCase(), name.toUpperCase()];

// Names, what their column holds, and whether it starts ticked.
const names = {
  isIdentifier: [
    [
      'ID, CustomerID, customer_id, Customer No, Cust. No., InvoiceNo, Order Number, account_num, MovieId, id_shop, uuid, SKU, Stock Code, Phone, Ticket #, Kundennummer, PhotoID, PassengerId',
      repeating,
      false,
    ],
    ['No, Nr., #, index, Unnamed: 0, Plot no', scattered, false],
    ['No, index, Plot no', repeating, true],
    [
      'paid, AmountPaid, Number of visits, No. of rooms, num_orders, valid, humid, uric acid, lipid, Covid, bid, grid, fluid, Price index, Reynolds number, lines of code, phone calls, width, ideas',
      scattered,
      true,
    ],
    ['ID', (at) => at / 8, true],
  ],
  isPostalCode: [
    ['Zip, ZIP Code, zipcode, Postal_Code, postcode, PLZ, billingZip5, Code postal', scattered, false],
    ['zip population, zipper', scattered, true],
  ],
};
for (const [guess, cases] of Object.entries(names)) {
  test(guess, async () => {
    for (const [list, cell, expected] of cases) {
      for (const name of list.split(', ').flatMap(spellings)) {
        // Run together in one letter case, a name has no words to go by.
        if (/^billingzip/i.test(name) && name !== 'billingZip5') continue;
        assert.equal(await isSuggested(name, cell), expected, name);
      }
    }
  });
}

const two = (number) => `${number}`.padStart(2, '0');
const contents = {
  'isDate: 20240105': ['x', (at) => `2024${two(1 + (at % 12))}${two(1 + (at % 28))}`, false],
  'isDate: with a placeholder': ['x', (at) => (at ? 19991201 + at : 99999999), false],
  'isDate: with the time': ['x', (at) => `202401${two(at + 1)}0930`, false],
  'isDate: the day first': ['x', (at) => `${1 + (at % 28)}032024`, false],
  'isDate: months': ['x', (at) => 202301 + (at % 12), false],
  'isDate: Unix time': ['timestamp', (at) => 1.7e9 + scattered(at), false],
  "isDate: a spreadsheet's days": ['Order Date', (at) => 45000.5 + repeating(at), false],
  'isDate: not sales to date': ['sales to date', scattered, true],
  'isDate: not twenty millions': ['x', (at) => 20_000_000 + 977 * scattered(at), true],
  'isDate: not years': ['built', (at) => 1950 + repeating(at), true],
  'hasLeadingZeros: all': ['x', (at) => `0${scattered(at)}`, false],
  'hasLeadingZeros: the few that need one': ['x', (at) => (at === 9 ? '02134' : scattered(at)), false],
  'hasLeadingZeros: not one stray': ['x', (at) => (at === 9 ? '07' : repeating(at)), true],
  'hasLeadingZeros: not padded fractions': ['x', (at) => `00${repeating(at)}.5`, true],
  'areMostlyEmpty: a tenth full': ['x', (at) => (at < 3 ? at * at : ''), false],
  'areMostlyEmpty: not two thirds full': ['x', (at) => (at % 3 ? at : 'NA'), true],
};
for (const [guess, [name, cell, expected]] of Object.entries(contents)) {
  test(guess, async () => assert.equal(await isSuggested(name, cell), expected));
}

test('columns that are all mostly empty stay ticked', async () => {
  const { columns } = await readTable(
    `id,x,y\n${lines(30, (at) => (at % 5 ? `${at},,` : `${at},${at / 2},${at % 4}`))}`,
  );
  assert.deepEqual(
    columns.map(({ suggested }) => suggested),
    [false, true, true],
  );
});

// A header, its one row, and the longitude and latitude.
const places = {
  'lat,lon': ['48,2', ['lon', 'lat']],
  'LONGITUDE,LATITUDE': ['2,48', ['LONGITUDE', 'LATITUDE']],
  'decimalLatitude,decimalLongitude': ['48,359', ['decimalLongitude', 'decimalLatitude']],
  'Lat (°N),Long (°E)': ['48,2', ['Long (°E)', 'Lat (°N)']],
  'dropoff_lat,pickup_lng,pickup_lat': ['1,2,3', ['pickup_lng', 'pickup_lat']],
  '纬度,经度': ['30,120', ['经度', '纬度']],
  'latitude,longitude': ['120,30'],
  'latency,longevity': ['1,2'],
  'long,wide': ['1,2'],
};
test('findPlaces', async () => {
  const { findPlaces } = await importSource('web/table/places.ts');
  for (const [header, [row, expected]] of Object.entries(places)) {
    const { columns } = await readTable(`${header}\n${row}`);
    assert.deepEqual(
      findPlaces(columns)?.map(({ name }) => name),
      expected,
      header,
    );
  }
});
