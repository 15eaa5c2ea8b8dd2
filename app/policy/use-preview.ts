import { useEffect, useState } from "react";
import type { PreviewJob } from "@/reports/policy/preview-job";
import { callApi, type Failure } from "@/app/components/call-api";

const PATH = "/settings/policy/previews";
const PAUSE_MS = 500;

interface Previewer {
  job: PreviewJob | undefined;
  /** The draft that `job` is of. */
  text: string | undefined;
  failure: Failure | undefined;
  start(text: string): Promise<void>;
  clear(): void;
}

/** Follows one preview at a time. One that is left behind is stopped, so that it keeps no worker busy. */
export function usePreview(): Previewer {
  const [started, setStarted] = useState<{ id: string; text: string }>();
  const [job, setJob] = useState<PreviewJob>();
  const [failure, setFailure] = useState<Failure>();
  useEffect(() => {
    if (!started) return;
    const path = `${PATH}/${started.id}`;
    let isOpen = true;
    let timer = setTimeout(poll, PAUSE_MS);
    async function poll(): Promise<void> {
      const answer = await callApi<PreviewJob>("GET", path);
      if (!isOpen) return;
      setFailure(answer.failure);
      if (!answer.failure) {
        setJob(answer.result);
        isOpen = answer.result.state === "waiting" || answer.result.state === "running";
      }
      if (isOpen) timer = setTimeout(poll, answer.failure ? 10 * PAUSE_MS : PAUSE_MS);
    }
    return () => {
      clearTimeout(timer);
      if (isOpen) void callApi("DELETE", path);
      isOpen = false;
    };
  }, [started]);

  return {
    job: job?.id === started?.id ? job : undefined,
    text: started?.text,
    failure,
    async start(text) {
      const answer = await callApi<PreviewJob>("POST", PATH, { text });
      setFailure(answer.failure);
      if (answer.failure) return;
      setJob(answer.result);
      setStarted({ id: answer.result.id, text });
    },
    clear() {
      setStarted(undefined);
      setFailure(undefined);
    },
  };
}
