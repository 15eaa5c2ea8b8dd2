import type { Command } from "commander";

/** Each command by its full name, with what a script that calls it depends on. */
export function describeCommands(parent: Command, prefix = "") {
  const entries = parent.commands.flatMap((command) => {
    const name = `${prefix}${command.name()}`;
    const flags = command.options.map(({ long, required, mandatory, argChoices, defaultValue }) => [
      long,
      { takesValue: required, mandatory, choices: argChoices, default: defaultValue },
    ]);
    const { registeredArguments: all } = command;
    const own = {
      leastArguments: all.filter(({ required }) => required).length,
      mostArguments: all.some(({ variadic }) => variadic) ? 1000 : all.length,
      flags: Object.fromEntries(flags),
    };
    return [[name, own], ...Object.entries(describeCommands(command, `${name} `))];
  });
  return Object.fromEntries(entries);
}
