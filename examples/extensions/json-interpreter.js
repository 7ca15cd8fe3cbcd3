// An extension: the block type JSONInterpreter. docs/extensions.md explains its parts.
//   jayvee-studio run birds.jv --extension json-interpreter.js

const declarations = `
/**
 * Reads a JSON array of objects, or one object a line (JSON Lines). The first row names the fields,
 * and each object becomes a row.
 * @title Read as JSON
 * @category Open it
 */
publish builtin blocktype JSONInterpreter {
  input default oftype TextFile;
  output default oftype Sheet;

  /**
   * The fields to read. Without any, those of the first object.
   * @title Fields
   */
  property fields oftype Collection<text>: [];
}
`;

export default {
  declarations,
  blocks: {
    JSONInterpreter: {
      run: (text, context) => ({ kind: 'sheet', batches: rowsOf(text, context) }),

      check({ fields }) {
        const twice = fields.find((field, index) => fields.indexOf(field) !== index);
        if (twice === undefined) return [];
        return [{ severity: 'error', message: `The field "${twice}" is named twice.`, property: 'fields' }];
      },
    },
  },
};

async function* rowsOf(text, context) {
  const chosen = context.properties.fields.length > 0;
  let fields = chosen ? context.properties.fields : undefined;
  const finder = new ObjectFinder(context);
  if (fields) yield { rows: [fields], lines: [1] };

  for await (const { texts, lines } of text.batches) {
    const batch = { rows: [], lines: [] };
    for (const { object, line } of texts.flatMap((lineText, index) => finder.read(lineText, lines[index]))) {
      if (!fields) {
        fields = Object.keys(object);
        batch.rows.push(fields);
        batch.lines.push(line);
      }
      const other = chosen ? undefined : Object.keys(object).find((field) => !fields.includes(field));
      if (other) context.warn(`Some objects have "${other}" too. To read it, list it in fields.`, 'fields');
      batch.rows.push(fields.map((field) => cellOf(Object.hasOwn(object, field) ? object[field] : null)));
      batch.lines.push(line);
    }
    yield batch;
  }
  // A preview sees only the start of a large file.
  if (!context.inputIsSample) finder.end();
}

function cellOf(value) {
  if (JSON.isRawJSON(value)) return value.rawJSON;
  return value === null ? '' : typeof value === 'string' ? value : JSON.stringify(value);
}

/** Cuts out one outermost object at a time, so that a file of any size takes little memory. */
class ObjectFinder {
  depth = 0;
  inArray = false;
  source = '';
  firstLine = 0;

  constructor(context) {
    this.context = context;
  }

  read(text, line) {
    const found = [];
    let start = 0;
    for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[^\s,]/g)) {
      if (token === '{' && this.depth++ === 0) [start, this.firstLine] = [index, line];
      else if (this.depth === 0) this.between(token, line);
      else if (token === '}' && --this.depth === 0) found.push(this.parse(text.slice(start, index + 1)));
    }
    if (this.depth > 0) this.source += `${text.slice(start)}\n`;
    return found;
  }

  end() {
    if (this.depth > 0 || this.inArray) throw this.context.error('The JSON ends too early: it is cut short.');
  }

  between(token, line) {
    if (token !== (this.inArray ? ']' : '['))
      throw this.context.error(`Line ${line} holds something that is no JSON object.`);
    this.inArray = !this.inArray;
  }

  parse(rest) {
    // A number stays as it was written, so that a long one keeps its digits.
    const asWritten = (_key, value, { source }) => (typeof value === 'number' ? JSON.rawJSON(source) : value);
    try {
      return { object: JSON.parse(this.source + rest, asWritten), line: this.firstLine };
    } catch (error) {
      throw this.context.error(`The object in line ${this.firstLine} is not JSON: ${error.message}`);
    } finally {
      this.source = '';
    }
  }
}
