import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import type { RepositorySetup } from "@/reports/repository/setup";
import { callApi, type Failure } from "@/app/components/call-api";

/** An edit must say what the page showed, so that the server can refuse one from a stale page. */
type Request =
  | ["POST", path: string, body?: object]
  | ["PATCH", path: string, body: { expected: object; [field: string]: unknown }]
  | ["DELETE", path: string, body?: { expected: object }];

interface Writer<Result> {
  /** From the request until the page shows its result. */
  isBusy: boolean;
  failure: Failure | undefined;
  write(request: Request, onSuccess?: (result: Result) => void): void;
}

/** Sends a change to the API, and then reloads the page's data. */
export function useWrite<Result = RepositorySetup>(): Writer<Result> {
  const router = useRouter();
  const [failure, setFailure] = useState<Failure>();
  const [isBusy, startTransition] = useTransition();
  const write: Writer<Result>["write"] = ([method, path, body], onSuccess) => {
    // Buttons stay enabled meanwhile, since a disabled one would lose the keyboard's focus.
    if (isBusy) return;
    startTransition(async () => {
      const answer = await callApi<Result>(method, path, body);
      setFailure(answer.failure);
      // Not even a conflict reloads the page, since the form and its message might vanish with their row.
      if (answer.failure) return;
      onSuccess?.(answer.result);
      startTransition(() => router.refresh());
    });
  };
  return { isBusy, failure, write };
}
