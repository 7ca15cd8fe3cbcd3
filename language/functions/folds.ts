// The code of the summaries. A fold gets one group's values in the order of the rows, and never an empty one.
import { integerCell } from '../evaluate/exact-integers.ts';
import { failed, finite } from '../evaluate/failure.ts';
import { MISSING, type Cell } from '../evaluate/values.ts';

type Value = NonNullable<Cell>;

export interface Fold {
  add(value: Value): void;
  /** `undefined` where it fails, and `causeOfFailure` says why. */
  result(): Cell;
}

export class Count implements Fold {
  private count = 0;

  add(): void {
    this.count++;
  }

  result(): Cell {
    return this.count;
  }
}

export class IntegerSum implements Fold {
  private small: number | null = MISSING;
  /** What did not fit into a double. */
  private big = 0n;

  add(value: number | bigint): void {
    const small = this.small ?? 0;
    const sum = typeof value === 'number' ? small + value : NaN;
    const isExact = Number.isSafeInteger(sum);
    if (!isExact) this.big += BigInt(small) + BigInt(value);
    this.small = isExact ? sum : 0;
  }

  result(): Cell {
    if (this.big === 0n) return this.small;
    const sum = this.big + BigInt(this.small!);
    return BigInt.asIntN(64, sum) === sum ? integerCell(sum) : failed('a sum too large for a whole number');
  }
}

/** Neumaier's summation, which keeps what each addition rounds away. */
export class DecimalSum implements Fold {
  protected count = 0;
  private sum = 0;
  private lost = 0;

  add(value: number | bigint): void {
    const number = Number(value);
    const sum = this.sum + number;
    this.lost += Math.abs(this.sum) >= Math.abs(number) ? this.sum - sum + number : number - sum + this.sum;
    this.sum = sum;
    this.count++;
  }

  result(): Cell {
    return this.count === 0 ? MISSING : finite(this.sum + this.lost);
  }
}

export class Average extends DecimalSum {
  override result(): Cell {
    const sum = super.result();
    return typeof sum === 'number' ? sum / this.count : sum;
  }
}

/** Welford's method, which does not subtract two large sums. */
export class StandardDeviation implements Fold {
  private count = 0;
  /** Values count from the first, so that the mean of large and close ones keeps its digits. */
  private origin = 0;
  private mean = 0;
  private squares = 0;

  add(value: number | bigint): void {
    if (this.count === 0) this.origin = Number(value);
    const number = Number(value) - this.origin;
    const distance = number - this.mean;
    this.mean += distance / ++this.count;
    this.squares += distance * (number - this.mean);
  }

  result(): Cell {
    return this.count < 2 ? MISSING : finite(Math.sqrt(this.squares / (this.count - 1)));
  }
}

/** V8 keeps an array of up to this length on its heap, where it is cheap until a view of it is made. */
const fewNumbers = 8;

export class Median implements Fold {
  private count = 0;
  private numbers = new Float64Array(fewNumbers);

  add(value: number | bigint): void {
    if (this.count === this.numbers.length) {
      const larger = new Float64Array(this.count * 2);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[this.count++] = Number(value);
  }

  result(): Cell {
    const { count, numbers } = this;
    if (count === 0) return MISSING;
    (count > fewNumbers ? numbers.subarray(0, count) : numbers.fill(Infinity, count)).sort();
    const [low, high] = [numbers[(count - 1) >> 1]!, numbers[count >> 1]!];
    return Number.isFinite(low + high) ? (low + high) / 2 : low / 2 + high / 2;
  }
}

/** Keeps one of the values. */
export class Choice implements Fold {
  private kept: Value | null = MISSING;
  private readonly replaces: (value: Value, kept: Value) => boolean;

  constructor(replaces: (value: Value, kept: Value) => boolean) {
    this.replaces = replaces;
  }

  add(value: Value): void {
    if (this.kept === MISSING || this.replaces(value, this.kept)) this.kept = value;
  }

  result(): Cell {
    return this.kept;
  }
}

/** Well below what a text can hold, since writing a cell copies it. */
const longestList = 100_000_000;

export class List implements Fold {
  private readonly separator: string;
  private length = 0;
  /** Joined now and then, because millions of short texts take far more memory than one long one. */
  private joined: string[] | undefined;
  private pieces: string[] = [];

  constructor(separator: string) {
    this.separator = separator;
  }

  add(value: Value): void {
    const text = String(value);
    this.length += text.length + (this.length > 0 ? this.separator.length : 0);
    if (this.length > longestList || this.pieces.push(text) < 1024) return;
    (this.joined ??= []).push(this.pieces.join(this.separator));
    this.pieces = [];
  }

  result(): Cell {
    if (this.length > longestList) return failed('a list too long for a text');
    if (this.length === 0) return MISSING;
    return (this.joined?.concat(this.pieces) ?? this.pieces).join(this.separator);
  }
}
