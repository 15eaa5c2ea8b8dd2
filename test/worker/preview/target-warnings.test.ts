import { expect, onTestFinished, test, vi } from "vitest";
import { targetWarnings } from "@/worker/preview/target-warnings";

test("a draft's targets that would measure nothing, or are overdue, are warned of, by line", async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.UTC(2027, 0, 1, 12) });
  onTestFinished(() => void vi.useRealTimers());
  const draft = `teams: { core: [core/] }
rules: { gofmt: off }
targets:
  - { team: Core, repo: shop, findings: 0, due: 2027-01-01 }
  - { team: paymnets, findings: 0, due: 2027-01-01 }
  - { team: "@acme/payments", repo: shpo, findings: 0, due: 2027-01-01 }
  - { rule: gofmt, findings: 0, due: 2027-01-01 }
  - { findings: 0, due: 2026-12-31 }
`;
  expect(
    await targetWarnings(draft, undefined, { teams: ["payments"], repositories: ["shop"] }),
  ).toMatchObject([
    { line: 5, message: expect.stringContaining('Did you mean "payments"?') },
    { line: 6, message: expect.stringContaining('Did you mean "shop"?') },
    { line: 7, message: expect.stringContaining('"gofmt" is off') },
    { line: 8, message: expect.stringContaining("2026-12-31 has passed") },
  ]);
});
