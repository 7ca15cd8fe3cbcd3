import { expect, it } from 'vitest';
import { guessEncoding } from './encoding.ts';
import { loadData } from './fixtures/load-data.ts';

/** Node only decodes these, so the bytes of each character are looked up. */
function encode(text: string, page: string) {
  const decoder = new TextDecoder(page);
  const bytes = new Map<string, number[]>();
  const isWide = /gbk|euc|big5|shift/.test(page);
  for (let code = isWide ? 0xfeff : 0xff; code >= 0; code = code === 0x8140 ? 0xff : code - 1) {
    const pair = code > 0xff ? [code >> 8, code & 0xff] : [code];
    bytes.set(decoder.decode(Uint8Array.from(pair)), pair);
  }
  return Buffer.from(Array.from(text).flatMap((character) => bytes.get(character)!));
}

it.each([
  ['windows-1252', 'Südbrücke'],
  ['windows-1252', 'Größe in m²;Straße'],
  ['windows-1252', 'São Paulo;Málaga;Zürich;Tromsø;Besançon'],
  ['windows-1252', '12 €;5 °C;it’s – “so”'],
  ['windows-1252', 'é'],
  ['windows-1252', '£5'],
  ['windows-1252', 'Año;população;Ísafjörður'],
  ['macintosh', 'München;Köln;Gießen'],
  ['macintosh', 'München;Köln;Düsseldorf'],
  ['windows-1250', 'Łódź;Kraków;Gdańsk;Wrocław'],
  ['windows-1250', 'Plzeň;České Budějovice;Přerov'],
  ['iso-8859-2', 'Śląsk;Częstochowa;Łódź'],
  ['windows-1254', 'İstanbul;Eskişehir;Muğla;Ağrı;Çorum'],
  ['windows-1257', 'Rīga;Liepāja;Jēkabpils;Ķekava'],
  ['windows-1251', 'Москва;Самара'],
  ['koi8-r', 'Москва;Самара;Ростов'],
  ['windows-1253', 'Αθήνα;Θεσσαλονίκη;Βόλος'],
  ['windows-1253', 'Πόλη;Πληθυσμός;Αθήνα;Πάτρα'],
  ['windows-1255', 'ירושלים;תל אביב;חיפה'],
  ['windows-1256', 'القاهرة;الرياض;بيروت'],
  ['gbk', '北京市;上海市;人口数量'],
  ['big5', '臺北市;高雄市;人口數'],
  ['shift_jis', '東京都;大阪府;データ'],
  ['euc-jp', '東京都;大阪府;データの表'],
  ['euc-kr', '서울특별시;부산광역시;인구'],
])('tells %s from a few words: %s', async (page, words) => {
  const bytes = encode(`name;n\n${words};1\n`, page);
  const { label } = await guessEncoding([bytes], true);
  expect(new TextDecoder(label).decode(bytes), label).toBe(`name;n\n${words};1\n`);
});

const text = 'name,n\nZoë,1\n';

it.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text, 'latin1')],
])('loads %s', async (_, bytes) => {
  expect((await loadData(bytes)).table).toEqual([
    ['name', 'n'],
    ['Zoë', 1],
  ]);
});

it('finds the only accent at the end of a long file', async () => {
  const { table, said } = await loadData(
    Buffer.from(`name,n\n${`${'x'.repeat(999)},1\n`.repeat(900)}Café,2`, 'latin1'),
  );
  expect(table.at(-1)).toEqual(['Café', 2]);
  expect(said).toContain('If “Café” looks wrong');
});

it('is not misled by a character that is cut between two chunks', async () => {
  const bytes = Buffer.from(text);
  expect(await guessEncoding([bytes.subarray(0, 10), bytes.subarray(10)], true)).toEqual({ label: 'utf-8' });
});

it('warns of a stray byte in UTF-8', async () => {
  const { said } = await loadData(
    Buffer.concat([Buffer.from(`${text}René,2\n`), Buffer.from('Noël,3\n', 'latin1')]),
  );
  expect(said).toContain('some bytes are of another encoding');
});
