import { type Range, readRange } from "../../../reports/model/period";
import { type OpenRepository, openRepository } from "../../../reports/repository/open";
import { readScope, type Scope } from "../../../reports/repository/scope";
import type { Call } from "./endpoint";

/** The repository that the path names. */
export function repositoryOf({ db, segment }: Call): Promise<OpenRepository> {
  return openRepository(db, segment("name"));
}

/** The same, with the part of it that the parameters in `FILTERS` choose. */
export async function filtered(call: Call): Promise<OpenRepository & { range: Range; scope: Scope }> {
  const repository = await repositoryOf(call);
  return {
    ...repository,
    range: readRange(repository.ledger, call.query),
    scope: readScope(repository, call.query),
  };
}
