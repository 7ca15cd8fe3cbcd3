import { analyse } from 'chardet';

/** The letters beyond ASCII that each language uses. */
const WESTERN = [
  'äöüßé',
  'àâæçéèêëîïôœùûüÿ',
  'áéíñóúü',
  'ãõáâàçéêíóôú',
  'àèéìòù',
  'åæøé',
  'åäöéšž',
  'áéëïöüèó',
  'àçèéíïòóú',
  'áðéíóúýþæö',
  'äöüõšž',
];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'];

/** In the order that settles a tie. */
const LATIN_PAGES: Record<string, string[]> = {
  'windows-1252': WESTERN,
  'windows-1250': CENTRAL,
  'iso-8859-2': CENTRAL,
  'windows-1254': ['çğıöşüâîİ'],
  'windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž'],
  macintosh: WESTERN,
};

/** Each page's script, and its commonest letters: about half of any real text. */
const OTHER_PAGES: Record<string, [script: RegExp, common: RegExp]> = {
  'windows-1251': [/[а-яёіїєґўјљњћџ]/i, /[оеаинтср]/i],
  'koi8-r': [/[а-яё]/i, /[оеаинтср]/i],
  ibm866: [/[а-яё]/i, /[оеаинтср]/i],
  'windows-1253': [/\p{sc=Greek}/u, /[αάοόιίεέτνηήσς]/i],
  'windows-1255': [/[א-ת]/, /[יוהלארתמ]/],
  'windows-1256': [/[ء-يپچژکگ]/, /[اليمونرة]/],
  'windows-874': [/\p{sc=Thai}/u, /[านรอกเงมย]|\u0e48|\u0e49|\u0e31|\u0e35/u],
};

/** Each page with the first bytes of its everyday characters. */
const EAST_ASIAN_PAGES: Record<string, [first: number, last: number][]> = {
  'euc-kr': [[0xb0, 0xc8]],
  gbk: [[0xb0, 0xd7]],
  shift_jis: [
    [0x82, 0x83],
    [0x88, 0x98],
  ],
  'euc-jp': [
    [0xa4, 0xa5],
    [0xb0, 0xcf],
  ],
  big5: [[0xa4, 0xc6]],
};
const COMMON_HANGUL =
  /[이다의는에을하가고지기한로서사리자도시대인구동정수부일전상주성경남장원소명연년월국군산강울광천북제]/g;

const USUAL_SIGNS = /[€£¥§°±²³µ·×÷©®™«»‘’‚“”„–—…•‰½¼¾ºª¿¡´\u00a0\u00ad№]/;
const SIGNS_IN_WORDS = /[’‘´·–—…°\u00a0\u00ad]/;

/**
 * The code page in which these words look most like words. chardet alone needs whole sentences,
 * which a table of numbers with three place names does not have, so it only breaks close calls.
 */
export function likeliestCodePage(bytes: Buffer): string {
  const statistics = new Map(
    analyse(bytes).map(({ name, confidence }) => [
      name.toLowerCase().replace('gb18030', 'gbk'),
      confidence / 100,
    ]),
  );
  const words = (page: string): string[] => [...new Set(new TextDecoder(page).decode(bytes).split(' '))];
  const scores: [string, number][] = [
    ...Object.entries(LATIN_PAGES).map(([page, languages]): [string, number] => [
      page,
      latinScore(words(page), languages) + (page === 'windows-1252' ? 0.1 : page === 'macintosh' ? -0.1 : 0),
    ]),
    ...Object.entries(OTHER_PAGES).map(([page, [script, common]]): [string, number] => [
      page,
      alphabetScore(words(page), script, common) + (page === 'windows-1251' ? 0.1 : 0),
    ]),
    ...Object.keys(EAST_ASIAN_PAGES).map((page): [string, number] => [
      page,
      eastAsianScore(bytes, page) + Math.max(0, (statistics.get(page) ?? 0) - 0.5) / 2,
    ]),
  ];
  return scores.reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

const isLetter = (character = ''): boolean => /\p{L}/u.test(character);
const isPlainLetter = (character = ''): boolean => /[a-z]/i.test(character);
const isForeign = (character = ''): boolean => character > '\x7f';
/** A capital in the middle of a word that is otherwise small. */
const breaksCase = (before: string, character: string, after: string): boolean =>
  /\p{Ll}\p{Lu}/u.test(before + character) || /\p{Lu}{2}\p{Ll}/u.test(before + character + after);

/** The mean of `judge` over all characters beyond ASCII. */
function meanOver(
  words: string[],
  judge: (character: string, before: string, after: string) => number,
): number {
  let [sum, count] = [0, 0];
  for (const word of words) {
    for (let at = 0; at < word.length; at++) {
      if (!isForeign(word[at])) continue;
      sum += judge(word[at]!, word[at - 1] ?? '', word[at + 1] ?? '');
      count++;
    }
  }
  return sum / (count || 1);
}

function signScore(sign: string, before: string, after: string): number {
  if (!USUAL_SIGNS.test(sign)) return -1;
  if (isLetter(before) && isLetter(after) && !SIGNS_IN_WORDS.test(sign)) return -1;
  if (isForeign(before) || isForeign(after)) return 0;
  return isLetter(after) && /[£¥©®½¼¾±³]/.test(sign) ? 0 : 1;
}

function latinScore(words: string[], languages: string[]): number {
  const inLanguage = (letters: string, text: string[]): number =>
    meanOver(text, (character, before, after) => {
      if (!isLetter(character) || /[µºª]/.test(character)) return signScore(character, before, after);
      if (breaksCase(before, character, after) || (isForeign(before) && isForeign(after))) return -0.5;
      if (!isPlainLetter(before) && !isPlainLetter(after)) return 0.3;
      return letters.includes(character) || letters.includes(character.toLowerCase()) ? 1 : 0;
    });
  const best = (text: string[]): number => Math.max(...languages.map((letters) => inLanguage(letters, text)));
  // A list of names may mix languages, though a single word does not.
  const some = words.filter(Boolean).slice(0, 300);
  return (best(some) + some.reduce((sum, word) => sum + best([word]), 0) / some.length) / 2;
}

function alphabetScore(words: string[], script: RegExp, common: RegExp): number {
  return meanOver(words, (character, before, after) => {
    if (!script.test(character)) return signScore(character, before, after) * 0.8;
    if (isPlainLetter(before) || isPlainLetter(after) || breaksCase(before, character, after)) return -1;
    // These letters stand only at the end of a word.
    if (/[ςךםןףץة]/.test(character) && isLetter(after)) return -1;
    if (!isLetter(before) && !isLetter(after)) return 0.2;
    return common.test(character) ? 1.1 : 0.6;
  });
}

function eastAsianScore(bytes: Buffer, page: string): number {
  const text = new TextDecoder(page).decode(bytes);
  let [usual, count] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const first = bytes[at]!;
    if (first < 0x80) continue;
    count++;
    const halfWidthKana = page === 'shift_jis' && first >= 0xa1 && first <= 0xdf;
    if (halfWidthKana) continue;
    const second = bytes[++at] ?? 0;
    const isPunctuation = page === 'shift_jis' ? first === 0x81 : first >= 0xa1 && first <= 0xa3;
    const isEveryday = EAST_ASIAN_PAGES[page]!.some(([from, to]) => first >= from && first <= to);
    if ((isEveryday || isPunctuation) && (second > 0xa0 || page === 'shift_jis' || page === 'big5')) usual++;
  }
  const share = (pattern: RegExp): number => (text.match(pattern)?.length ?? 0) / count;
  const telling =
    page === 'euc-kr' ? share(COMMON_HANGUL) - 0.1 : page === 'gbk' ? 0 : share(/[ぁ-ヶ]/g) - 0.05;
  // An accent inside a Latin word also decodes as one of these characters.
  const stray = share(/[a-z]\P{ASCII}(?!\P{ASCII})|(?<!\P{ASCII})\P{ASCII}[a-z]/giu);
  return (0.97 * usual) / count + Math.min(telling, 0.1) - stray - 5 * share(/\ufffd/g);
}
