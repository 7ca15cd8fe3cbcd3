import {
  autocompletion,
  insertCompletionText,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { keywordCompletionSource, SQLDialect } from '@codemirror/lang-sql';
import { syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tagHighlighter, tags } from '@lezer/highlight';
import type { InputTable } from '../../../ground/results/input-tables.ts';
import { namesAt } from './sql-completions.ts';

/** Only what a SELECT needs. The standard's list would colour columns such as `year`, `value` and `name`. */
const duckDb = SQLDialect.define({
  keywords:
    `all and anti any as asc asof between by case cast collate cross cube desc distinct else end except
    exclude exists filter following from full group grouping having ilike in inner intersect interval is join
    lateral left like limit natural not nulls offset on or order outer over partition pivot preceding qualify
    recursive right rollup rows select semi then try_cast unbounded union unpivot using values when where window
    with`.replaceAll(/\s+/g, ' '),
  types: 'bigint boolean decimal double integer timestamp varchar',
  builtin:
    `abs any_value arg_max arg_min avg ceil coalesce concat count date_diff date_part date_trunc dense_rank
    first_value floor greatest lag last_value lead least length lower lpad max median min ntile nullif quantile_cont
    rank regexp_extract regexp_matches regexp_replace replace round row_number split_part stddev strftime string_agg
    strptime substring sum trim upper`.replaceAll(/\s+/g, ' '),
  doubleDollarQuotedStrings: true,
  specialVar: '',
});

const allOwnWords = keywordCompletionSource(duckDb);
/** A shorter word is likely an alias, as in `from Shops s`. */
const LETTERS_FOR_OWN_WORDS = 3;

function ownWords(context: CompletionContext): ReturnType<typeof allOwnWords> {
  const found = namesAt(context.state.doc.toString(), context.pos, []);
  const isWanted =
    found && !found.onlyNames && (context.explicit || found.typed.length >= LETTERS_FOR_OWN_WORDS);
  return isWanted ? allOwnWords(context) : null;
}

function names(context: CompletionContext, tables: InputTable[]): CompletionResult | null {
  const found = namesAt(context.state.doc.toString(), context.pos, tables);
  if (!found || !(found.typed || found.onlyNames || context.explicit)) return null;
  return {
    // A quote is no part of what is searched for.
    from: context.pos - found.typed.length,
    options: found.options.map(({ apply, ...option }) => ({
      ...option,
      apply: (view, _, __, to) =>
        view.dispatch(insertCompletionText(view.state, apply, found.from, to + found.to - context.pos)),
    })),
  };
}

/** Colours, and the completion of SQL's words and of the tables that `tables` gives at that moment. */
export function sqlLanguage(tables: () => InputTable[]): Extension {
  return [
    duckDb,
    syntaxHighlighting(
      tagHighlighter([
        { tag: [tags.keyword, tags.null], class: 'jv-keyword' },
        { tag: tags.standard(tags.name), class: 'jv-function' },
        { tag: tags.typeName, class: 'jv-type' },
        { tag: tags.special(tags.string), class: 'jv-column' },
        { tag: tags.string, class: 'jv-string' },
        { tag: [tags.number, tags.bool], class: 'jv-number' },
        { tag: tags.comment, class: 'jv-comment' },
      ]),
    ),
    autocompletion({
      icons: false,
      // Columns keep their table's order.
      compareCompletions: () => 0,
      defaultKeymap: false,
      override: [(context) => names(context, tables()), ownWords],
    }),
  ];
}
