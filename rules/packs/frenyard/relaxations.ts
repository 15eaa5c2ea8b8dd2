/** The general rules that the house style contradicts, as settings that a policy's own override. */
export const RELAXED_BY_FRENYARD: Record<string, Record<string, unknown>> = {
  // An initializer is always `New<Struct>`, never a bare `New`.
  "constructor-name": { enabled: false },
  // Interfaces are named `Actionable` or `…Host`, whatever their methods.
  "interface-name": { enabled: false },
  // An interface's methods start with its prefix, so a setter cannot start with `Set`.
  "setter-name": { enabled: false },
  // Some fields must hold their struct's whole name, as `ThisUILayoutElementComponentDetails` does.
  "short-names": { max: 48 },
};
