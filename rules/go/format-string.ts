const DIRECTIVE = /%([-+# 0]*)(\[[^\]]*\])?(\*|\d*)(?:(\.)(\[[^\]]*\])?(\*|\d*))?(\[[^\]]*\])?([^]?)/gu;

/** One `%…` of a format. Arguments count from 0, after the format. */
export interface Directive {
  text: string;
  /** A precision counts as the flag ".". */
  flags: string;
  /** "" if the format ends first. */
  verb: string;
  /** The arguments that its `*` read. */
  stars: number[];
  /** The argument that it prints; undefined for `%%`. */
  argument: number | undefined;
  /** As written in `%[2]d`, with the brackets. */
  indexes: string[];
}

export function directivesIn(format: string): Directive[] {
  let next = 0;
  return [...format.matchAll(DIRECTIVE)].map((match) => {
    const [text, flags, widthIndex, width, dot = "", precisionIndex, precision, verbIndex, verb = ""] = match;
    const read = (index: string | undefined, takesArgument: boolean): number | undefined => {
      if (index) next = Number(index.slice(1, -1)) - 1;
      return takesArgument ? next++ : undefined;
    };
    const stars = [read(widthIndex, width === "*"), read(precisionIndex, precision === "*")];
    return {
      text,
      flags: flags + dot,
      verb,
      stars: stars.filter((star) => star !== undefined),
      argument: read(verbIndex, verb !== "%"),
      indexes: [widthIndex, precisionIndex, verbIndex].filter((index) => index !== undefined),
    };
  });
}
