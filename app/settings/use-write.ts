import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import type { RepositorySetup } from "@/reports/repository/setup";
import { callApi, type Failure } from "@/app/components/call-api";

interface Writer<Result> {
  /** From the request until the page shows its result. */
  isBusy: boolean;
  failure: Failure | undefined;
  write(request: Parameters<typeof callApi>, onSuccess?: (result: Result) => void): void;
}

/** Sends a change to the API, and then reloads the page's data. */
export function useWrite<Result = RepositorySetup>(): Writer<Result> {
  const router = useRouter();
  const [failure, setFailure] = useState<Failure>();
  const [isBusy, startTransition] = useTransition();
  const write: Writer<Result>["write"] = (request, onSuccess) => {
    // Buttons stay enabled meanwhile, since a disabled one would lose the keyboard's focus.
    if (isBusy) return;
    startTransition(async () => {
      const answer = await callApi<Result>(...request);
      setFailure(answer.failure);
      if (!answer.failure) onSuccess?.(answer.result);
      else if (!answer.failure.isConflict) return;
      startTransition(() => router.refresh());
    });
  };
  return { isBusy, failure, write };
}
