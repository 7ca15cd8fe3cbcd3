// Small pipelines for the canvas's tests, with made-up data.

export const SOURCE = `  block Source oftype LocalFileExtractor {
    filePath: "bikes.csv";
  }
`;

export const CSV = `  block Csv oftype CSVFileInterpreter {
    delimiter: ";";
  }
`;

export const TYPED = `  block Typed oftype TableInterpreter {
    columns: ["Station" oftype text, "Bikes" oftype integer];
  }
`;

export const STORE = `  block Store oftype SQLiteLoader {
    table: "bikes";
    file: "bikes.sqlite";
  }
`;

/** A block as the palette adds it. Those that read CSV start with quotes. */
export function bare(name: string, type: string) {
  const quoted = type === 'CSVFileInterpreter' || type === 'CSVExtractor';
  return `  block ${name} oftype ${type} {\n${quoted ? `    enclosing: '"';\n` : ''}  }\n`;
}

export function bikes(pipes: string[], ...blocks: string[]) {
  const parts = [pipes.map((pipe) => `  ${pipe};\n`).join(''), ...blocks].filter(Boolean);
  return `pipeline Bikes {\n${parts.join('\n')}}\n`;
}

export const BIKES = bikes(['Source -> Csv -> Typed -> Store'], SOURCE, CSV, TYPED, STORE);

export const DATA = { 'bikes.csv': 'Station;Bikes\nHarbour;12\nCampus;n/a\nBridge;7\n' };
