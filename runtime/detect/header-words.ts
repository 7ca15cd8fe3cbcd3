const UNIT =
  /[%‰°²³µ/([\p{Sc}]|^([kmcdnu]?[mgls]|[kmg]?(wh?|pa|hz|b|v|j)|h|ha|hpa|t|min|sec|ft|lbs?|mph|ppm|deg\w*|eur|usd|gbp|chf|count|number|percent|units?|years?|days|hours|int(eger)?|float|double|decimal|numeric)$/iu;
const STATUS =
  /^(tb[acd]|closed|pending|cancell?ed|postponed|withdrawn|withheld|suppressed|confidential|absent|error|failed|dn[fs]|geschlossen|entfällt|fehlt)$/i;

/** A unit or a type, as a header's second row has them: `mm`, `°C`, `EUR`, `integer`. */
export function isUnitName(word: string): boolean {
  return UNIT.test(word);
}

/** A word that stands in a row of data for a number that is not there. */
export function isStatus(word: string): boolean {
  return STATUS.test(word);
}
