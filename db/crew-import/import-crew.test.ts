import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { memoryDatabase } from '../database.ts';
import { SqliteStore } from '../sqlite-store.ts';
import { readDate } from './dates.ts';
import { importCrew } from './import-crew.ts';
import { ImportError } from './table.ts';

async function imported(...files) {
  const store = new SqliteStore(memoryDatabase());
  for (const file of files) await importCrew(store, Buffer.from(file));
  return store.loadCrew();
}

const LIST = 'Name,Beacon MMSI\r\nBåtsmann,972000001\r\n"Maître, 2e",972 000 002\r\n';
const CREW = [
  { name: 'Båtsmann', beacon: '972000001' },
  { name: 'Maître, 2e', beacon: '972000002' },
];

describe('a crew list', () => {
  it.each([
    [
      'UTF-8 with a stray byte',
      Buffer.concat([Buffer.from('Équipage, été 2026 '), Buffer.from([0xe9]), Buffer.from(`\n${LIST}`)]),
    ],
    [
      'UTF-8 with one name from another editor',
      Buffer.concat([
        Buffer.from('Équipage, été à bord\n'),
        Buffer.from(LIST.slice(0, 38), 'latin1'),
        Buffer.from(LIST.slice(38)),
      ]),
    ],
    ['wide digits and a whole exponent', LIST.replace('972000001', '9.72000001E+08').replace('002', '００２')],
    ['a title that looks like a header', `Name: TERN,MMSI 235000001\n${LIST.replace('Name', 'Crew members')}`],
    ['UTF-8 with a mark', `\ufeff${LIST}`],
    [
      'Windows-1252, semicolons and a title',
      Buffer.from('Crew beacons;\r\n;\r\nWearer;MOB ID\r\nBåtsmann;972000001\r\n;\r\nMaître, 2e;972000002', 'latin1'),
    ],
    ['UTF-16 and tabs', Buffer.from(`\ufeff${LIST.replace(/,(?! )/g, '\t')}`, 'utf16le')],
    ['UTF-16 the other way round, with no mark', Buffer.from(LIST, 'utf16le').swap16()],
    [
      "an old Mac's letters and line ends",
      Buffer.from(LIST.replaceAll('\n', '').replace('å', '\x8c').replace('î', '\x94'), 'latin1'),
    ],
    [
      'a separator line and ids kept as text',
      'sep=|\nmmsi|crew_member\n="972000001"|Båtsmann\n972000002.0| Maître,  2e \n',
    ],
    [
      'other columns in the way',
      'No,Ship name,Ship MMSI,Beacon serial no,Beacon no,Full Name\n1,TERN,235000001,77,972000001,Båtsmann\n2,TERN,235000001,78,972-000-002,"Maître, 2e"',
    ],
  ])('is read in %s', async (_, file) => {
    expect(await imported(file)).toMatchObject(CREW);
  });

  it('is read in another script', async () => {
    const windows1251 = (text) =>
      Buffer.from([...text].map((letter) => (letter > '~' ? letter.charCodeAt(0) - 0x350 : letter.charCodeAt(0))));
    const file = windows1251('name,mmsi\nСтарший помощник капитана,972000001\nВторой механик,972000002');
    expect((await imported(file)).map(({ name }) => name)).toEqual(['Второй механик', 'Старший помощник капитана']);
  });

  it('is read in the code page that is named', async () => {
    const store = new SqliteStore(memoryDatabase());
    await importCrew(store, Buffer.from('name,mmsi\nKucha\xf8,972000001', 'latin1'), { encoding: 'windows-1250' });
    expect(store.loadCrew()[0].name).toBe('Kuchař');
  });

  it('takes no other date for a battery or a test', async () => {
    const file =
      'Names,MMSI,Passport expiry,Latest medical,Battery type,Battery expiry,Last test\nCook,972000001,2033-01-01,2026-01-01,CR123,03/29,2025-11-30';
    expect(await imported(file)).toMatchObject([{ batteryExpiry: '2029-03-31', lastTest: '2025-11-30', model: null }]);
  });

  it('is found on any sheet of a workbook', async () => {
    expect(await imported(readFileSync(new URL('crew.fixture.xlsx', import.meta.url)))).toMatchObject([
      { name: 'Cook', beacon: '972000002', batteryExpiry: null },
      { name: 'Maître d’équipage', beacon: '972000001', batteryExpiry: '2027-04-03' },
    ]);
  });

  it('is read from a workbook in which a part has a wrong length', async () => {
    expect(await imported(readFileSync(new URL('miscopied.fixture.xlsx', import.meta.url)))).toHaveLength(2);
  });

  it('joins first and last names, and reads the order of its dates from one that shows it', async () => {
    const file =
      'First name,Surname,MMSI,Type,Battery due,Last tested,Arming check,Next test\nDeck,One,972000001,M2,03/2030,03/04/2026,25/12/2025,x';
    expect(await imported(file)).toEqual([
      {
        name: 'Deck One',
        beacon: '972000001',
        model: 'M2',
        batteryExpiry: '2030-03-31',
        lastTest: '2026-04-03',
        lastArmingCheck: '2025-12-25',
        benchVerdict: null,
      },
    ]);
  });

  it('updates a beacon, and keeps what the new file does not say', async () => {
    const crew = await imported(
      'name,mmsi,model,last test\nCook,972000001,M2,2026-05-01',
      'name,mmsi,last test\nBosun,972000001,2026-01-01',
    );
    expect(crew).toMatchObject([{ name: 'Bosun', model: 'M2', lastTest: '2026-05-01' }]);
  });

  it('names each faulty row, and changes nothing', async () => {
    const store = new SqliteStore(memoryDatabase());
    const file =
      'Title\n\nname,mmsi,battery\nA,972000001,\nB,972000001,\n\nC,235000001,\nD,972000004,03/04/2027\n,972000005,2027-02-30\nF,9.72E+08,';
    const { problems } = await importCrew(store, Buffer.from(file)).catch((error) => error);
    const expected = [
      /^Row 5: .*also in row 4/,
      /^Row 7: "235000001" is not/,
      /^Row 8: .*day first or month first/,
      /^Row 9: .*not a date/,
      /^Row 9: A name/,
      /^Row 10: .*rounded/,
    ];
    expect([problems, store.loadCrew()]).toEqual([expected.map((pattern) => expect.stringMatching(pattern)), []]);
  });

  it.each([
    ['', /No header row/],
    ['name,mmsi\n', /nobody/],
    ['name,mmsi\n"Cook,972000001\nBosun,972000002', /Row 2: a quotation mark/],
    ['name,mmsi,battery\nCook,972000001,28-Feb', /Row 2: .*not a date/],
    ['name,mmsi,last test\nCook,972000001,2099-01-01', /has not come yet/],
    ['PK\x03\x04broken', /workbook cannot be read/],
  ])('%j is refused with its cause', async (file, reason) => {
    await expect(imported(file)).rejects.toThrow(reason);
  });

  it('of any bytes is imported or refused, and never a fault', async () => {
    const bytes = fc.tuple(fc.constantFrom('', 'name,mmsi,battery\nA,972000001,'), fc.uint8Array({ maxLength: 60 }));
    await fc.assert(
      fc.asyncProperty(bytes, async ([head, tail]) => {
        const result = await imported(Buffer.concat([Buffer.from(head), tail])).catch((error) => error);
        expect(Array.isArray(result) || result instanceof ImportError).toBe(true);
      }),
      { numRuns: 300 },
    );
  });
});

describe('a date', () => {
  it.each([
    '2027-03-31',
    '2027/3/31',
    '20270331',
    '31/03/27',
    '3/31/2027 12:00 AM',
    '31.3.2027',
    '31 March 2027',
    '31-Mar-27',
    'Mar 31st, 2027',
    'Mar-27',
    '2027-03',
    46_477,
  ])('%s is read', (cell) => {
    expect(readDate(cell, undefined, true)).toEqual({ day: '2027-03-31' });
  });

  it('takes the order that it is given', () => {
    expect(['dmy', 'mdy'].map((order) => readDate('03/04/2027', order, true).day)).toEqual([
      '2027-04-03',
      '2027-03-04',
    ]);
  });
});
