const steps: (() => unknown)[] = [];

/** Has something done when the test file ends. What is asked for last is done first. */
export function afterFile(step: () => unknown) {
  steps.push(step);
}

export async function cleanUp() {
  while (steps.length > 0) await steps.pop()();
}
