/** A change that could stop a program that was written against a release. */
export interface Break {
  /** What the changelog must name: a command, flag, rule, route, parameter or field. */
  name: string;
  problem: string;
}

export function commandBreaks(old, now): Break[] {
  return Object.entries(old).flatMap(([command, was]) => {
    const is = now[command];
    if (!is) return [{ name: command, problem: `${command} is gone` }];
    const breaks = [];
    if (is.leastArguments > was.leastArguments || is.mostArguments < was.mostArguments)
      breaks.push({ name: command, problem: `${command} takes other arguments` });
    for (const flag of new Set([...Object.keys(was.flags), ...Object.keys(is.flags)])) {
      const problem = flagProblem(was.flags[flag], is.flags[flag]);
      if (problem) breaks.push({ name: flag, problem: `${command} ${flag} ${problem}` });
    }
    return breaks;
  });
}

function flagProblem(was, is) {
  if (!is) return "is gone";
  if (is.mandatory && !was?.mandatory) return "is now required";
  if (!was) return undefined;
  if (is.takesValue !== was.takesValue) return "changed whether it takes a value";
  if ("default" in was && JSON.stringify(is.default) !== JSON.stringify(was.default))
    return "has another default";
  const lost = is.choices ? (was.choices ?? []).filter((choice) => !is.choices.includes(choice)) : [];
  return lost.length > 0 ? `lacks ${lost}` : undefined;
}

export function ruleBreaks(old, now): Break[] {
  const problemOf = (was, is) => {
    if (!is) return "is gone";
    if (was && was.pack !== is.pack) return "is in another pack";
    return is.isDefault === (was?.isDefault ?? false) ? undefined : "changed whether it is on by default";
  };
  return [...new Set([...Object.keys(old), ...Object.keys(now)])].flatMap((id) => {
    const problem = problemOf(old[id], now[id]);
    return problem ? [{ name: id, problem: `${id} ${problem}` }] : [];
  });
}

/** The problems whose names are not code in an "Upgrading" section of a release after the given one. */
export function withoutUpgradeStep(breaks: Break[], changelog: string, release: string): string[] {
  const [later] = changelog.split(`\n## ${release}\n`);
  const steps = later.split(/^(?=#)/m).filter((section) => section.startsWith("### Upgrading"));
  const named = new Set(
    [...steps.join("").matchAll(/`([^`]+)`/g)].flatMap(([, code]) => [
      code,
      code
        .replace(/^idiometer |^\/api\/v1|^(\w+\.)+/, "")
        .replace(/\b[A-Z]+\b/g, (word) => `{${word.toLowerCase()}}`),
      ...(code.match(/--[\w-]+/g) ?? []),
    ]),
  );
  return breaks.filter(({ name }) => !named.has(name)).map(({ problem }) => problem);
}
