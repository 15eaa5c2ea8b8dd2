import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import type { RepositorySetup } from "../../reports/settings";
import { callApi, type Failure } from "../components/call-api";

interface Writer {
  /** From the request until the page shows its result. */
  isBusy: boolean;
  failure: Failure | undefined;
  write(request: Parameters<typeof callApi>, onSuccess?: (repository: RepositorySetup) => void): void;
}

/** Sends a change of a repository to the API, and then reloads the page's data. */
export function useWrite(): Writer {
  const router = useRouter();
  const [failure, setFailure] = useState<Failure>();
  const [isBusy, startTransition] = useTransition();
  const write: Writer["write"] = (request, onSuccess) => {
    // Buttons stay enabled meanwhile, since a disabled one would lose the keyboard's focus.
    if (isBusy) return;
    startTransition(async () => {
      const answer = await callApi<RepositorySetup>(...request);
      setFailure(answer.failure);
      if (answer.failure) return;
      onSuccess?.(answer.result);
      startTransition(() => router.refresh());
    });
  };
  return { isBusy, failure, write };
}
