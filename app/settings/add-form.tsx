"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { repositoryPath } from "@/reports/model/links";
import { Link } from "@/app/components/link";
import { filledValues } from "./form-values";
import { RepositoryFields } from "./repository-fields";
import { useWrite } from "./use-write";

export function AddForm({ takesPaths }: { takesPaths: boolean }): ReactNode {
  const { isBusy, failure, write } = useWrite();
  const [added, setAdded] = useState<string>();
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = event.currentTarget;
    setAdded(undefined);
    write(["POST", "/repos", filledValues(form)], ({ name }) => {
      form.reset();
      setAdded(name);
    });
  };
  const urlExample = `github.com/owner/name${takesPaths ? ", a git URL or a local path" : ", or an https or ssh URL"}`;
  return (
    <form aria-label="Add a repository" onSubmit={submit} className="grid grid-cols-2 gap-3 sm:grid-cols-4">
      <RepositoryFields urlExample={urlExample} failure={failure} />
      <div className="col-span-full flex items-center gap-3">
        <button className="button-primary" aria-busy={isBusy}>
          Add repository
        </button>
        <p role="status" className="wrap-anywhere text-muted">
          {added && (
            <>
              Added{" "}
              <Link href={repositoryPath(added)} className="text-link">
                {added}
              </Link>
              .
            </>
          )}
        </p>
      </div>
    </form>
  );
}
