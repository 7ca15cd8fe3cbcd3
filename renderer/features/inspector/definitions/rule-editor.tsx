import { useState, type ReactNode } from 'react';
import { familyOf, type Primitive } from '../../../../language/types/primitives.ts';
import type { Rule } from '../../../../language/value.ts';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { Picker } from '../controls/choice-controls.tsx';
import { tellIfRefused } from '../controls/control.ts';
import { readNumber, TypedList } from '../controls/list-controls.tsx';
import { PatternField } from '../controls/pattern-control.tsx';
import { commitNumber } from '../controls/typed-number.ts';

const titles: Record<Rule['kind'], string> = {
  range: 'Is between',
  oneOf: 'Is one of these',
  noneOf: 'Is none of these',
  length: 'Has a length between',
  pattern: 'Matches a pattern',
  expression: 'Follows a formula',
};

const kindsFor: Record<Primitive, Rule['kind'][]> = {
  text: ['oneOf', 'noneOf', 'length', 'pattern', 'expression'],
  integer: ['range', 'oneOf', 'noneOf', 'expression'],
  decimal: ['range', 'oneOf', 'noneOf', 'expression'],
  boolean: ['expression'],
  date: ['expression'],
  datetime: ['expression'],
};

const exampleRules: Record<ReturnType<typeof familyOf>, string> = {
  text: 'value != ""',
  number: 'value % 2 == 0',
  boolean: 'value == true',
  date: 'value >= date(2000, 1, 1)',
};

function emptyRule(kind: Rule['kind']): Rule {
  if (kind === 'oneOf' || kind === 'noneOf') return { kind, values: [] };
  if (kind === 'pattern') return { kind, regex: '' };
  return kind === 'expression' ? { kind, expression: '' } : { kind };
}

/** Whether it says enough to be written. */
export function isComplete(rule: Rule): boolean {
  if ('values' in rule) return rule.values.length > 0;
  if (rule.kind === 'pattern') return rule.regex !== '';
  return rule.kind === 'expression'
    ? rule.expression.trim() !== ''
    : rule.min !== undefined || rule.max !== undefined;
}

interface RuleEditorProps {
  primitive: Primitive;
  rule: Rule;
  onChange: (rule: Rule) => Promise<string | undefined>;
}

/** A rule such as "between 0 and 100", with no syntax. It is held back until it is complete. */
export function RuleEditor({ primitive, rule: written, onChange }: RuleEditorProps): ReactNode {
  // Ahead of the text until that has caught up, so that quick entries build on each other.
  const [ahead, setAhead] = useState<Rule>();
  const rule = ahead ?? written;
  async function change(next: Rule): Promise<string | undefined> {
    setAhead(next);
    if (!isComplete(next)) return undefined;
    const refusal = await onChange(next);
    setAhead((now) => (now !== next ? now : refusal ? rule : undefined));
    return refusal;
  }
  return (
    <div className="stack">
      <RuleKindPicker primitive={primitive} rule={rule} onChange={change} />
      <RuleFields key={rule.kind} primitive={primitive} rule={rule} onChange={change} />
    </div>
  );
}

export function RuleKindPicker({ primitive, rule, onChange }: RuleEditorProps): ReactNode {
  const kinds = [...new Set([...kindsFor[primitive], rule.kind])];
  return (
    <Picker
      aria-label="Kind of rule"
      names={kinds.map((kind) => titles[kind])}
      value={titles[rule.kind]}
      onPick={(title) => {
        const kind = kinds.find((candidate) => titles[candidate] === title)!;
        const keepsValues = 'values' in rule && (kind === 'oneOf' || kind === 'noneOf');
        tellIfRefused(onChange(keepsValues ? { kind, values: rule.values } : emptyRule(kind)));
      }}
    />
  );
}

export function RuleFields({ primitive, rule, onChange }: RuleEditorProps): ReactNode {
  if (rule.kind === 'pattern')
    return (
      <PatternField
        aria-label="Pattern"
        pattern={rule.regex}
        onCommit={(regex) => onChange({ ...rule, regex })}
      />
    );
  if (rule.kind === 'expression')
    return (
      <CommitField
        wraps
        className="code"
        aria-label="Formula"
        placeholder={exampleRules[familyOf(primitive)]}
        value={rule.expression}
        onCommit={(expression) => onChange({ ...rule, expression })}
      />
    );
  if ('values' in rule) {
    return (
      <TypedList<string | number>
        label="Add a value"
        noun="value"
        items={rule.values}
        textOf={String}
        read={primitive === 'text' ? (text) => [text] : readNumber(primitive === 'integer')}
        onChange={(change) => onChange({ ...rule, values: change(rule.values) as string[] })}
      />
    );
  }
  return (
    <div className="row top">
      {(['min', 'max'] as const).map((end) => (
        <div key={end} className="grow stack">
          <label className="labelled">
            {end === 'min' ? 'From' : 'To'}
            <CommitField
              inputMode="decimal"
              placeholder="No limit"
              value={String(rule[end] ?? '')}
              onCommit={(text) =>
                commitNumber(text, rule.kind === 'length', (number) => onChange({ ...rule, [end]: number }))
              }
            />
          </label>
          {rule.kind === 'range' && rule[end] !== undefined && (
            <label className="row">
              <input
                type="checkbox"
                checked={!rule[`${end}Exclusive`]}
                onChange={(event) =>
                  tellIfRefused(onChange({ ...rule, [`${end}Exclusive`]: !event.target.checked }))
                }
              />
              <small>Allow {rule[end]} itself</small>
            </label>
          )}
        </div>
      ))}
    </div>
  );
}
