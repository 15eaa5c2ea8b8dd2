import type { Member } from "./view";

/** By type, the much-used functions of the standard library whose first result it is. */
const RESULTS: Record<string, RegExp> = {
  string:
    /^(?:fmt\.Sprint|strconv\.(?:Itoa|Format|Quote|Unquote$)|strings\.(?:Join|Repeat|Replace|To[A-Z]|Trim|Title|Cut|Map)|path(?:\/filepath)?\.(?:Join|Base|Dir|Ext|Clean|Abs|Rel|EvalSymlinks|ToSlash|FromSlash)$|os\.(?:Getenv|LookupEnv|Getwd|Hostname|TempDir|MkdirTemp|Readlink|Executable)$|encoding\/hex\.EncodeToString|net\.JoinHostPort|net\/url\.(?:Path|Query)Escape|runtime\.Version)/,
  int: /^(?:strconv\.Atoi|(?:strings|bytes)\.(?:Count|Index|LastIndex|Compare)|os\.Get(?:p?pid|e?[ug]id|pagesize)$|math\/rand\.Intn?$|math\/rand\/v2\.IntN?$|runtime\.Num(?:CPU|Goroutine))/,
  int64: /^(?:strconv\.ParseInt|io\.CopyN?|math\/rand\.Int63n?)$/,
  uint64: /^(?:strconv\.ParseUint|math\/rand(?:\/v2)?\.Uint64)$/,
  bool: /^(?:strconv\.ParseBool|(?:strings|bytes)\.(?:Contains|Has|Equal)|errors\.(?:Is|As)$)/,
  "[]string": /^strings\.(?:Split|SplitN|SplitAfter|Fields)$/,
  "[]byte": /^(?:os\.ReadFile|io\.ReadAll|encoding\/json\.Marshal(?:Indent)?)$/,
  "[32]byte": /^crypto\/sha256\.Sum256$/,
  "[20]byte": /^crypto\/sha1\.Sum$/,
  "[16]byte": /^crypto\/md5\.Sum$/,
  error: /^(?:errors\.(?:New|Join|Unwrap)|fmt\.Errorf)$/,
  "time.Duration": /^time\.(?:Duration|ParseDuration|Since|Until)$/,
  "*time.Duration": /^flag\.Duration$/,
};
const ENTRIES = Object.entries(RESULTS);

/** The type of a standard function's first result, if it is one of those listed. */
export function resultOfStandard({ path, name }: Member): string | undefined {
  if (path.includes(".")) return undefined;
  const called = `${path}.${name}`;
  return ENTRIES.find(([, functions]) => functions.test(called))?.[0];
}
