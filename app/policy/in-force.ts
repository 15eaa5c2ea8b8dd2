import { FieldError, Refusal } from "@/lib/errors";
import { setting } from "@/lib/settings";
import type { PolicyText } from "@/lib/policy-text";
import type { Database } from "@/prisma/store/database";
import { latestPolicyVersion, type PolicyVersion, readWorkersPolicyFile } from "@/prisma/store/policy";
import { OPERATOR, type Viewer } from "@/reports/model/query";
import { policyTextFor } from "@/reports/policy/viewed-text";
import { type PolicyMistake, policyTools } from "@/app/_server/policy-tools";
import { scopeChoices } from "@/app/digest/scope-choices";

export interface PolicyInForce {
  /** Empty where there is no policy, and the defaults hold. */
  text: string;
  /** Given if a file rules. */
  file?: PolicyText;
  /** Given if a saved version does. */
  saved?: PolicyVersion;
}

/** This server's own IDIOMETER_POLICY, or else that of its workers. */
async function rulingFile(db: Database): Promise<PolicyText | undefined> {
  if (!setting("IDIOMETER_POLICY")) return readWorkersPolicyFile(db);
  try {
    return await policyTools.readFile();
  } catch (error) {
    // While the file is broken, workers keep to what it last was. The error would name the server's paths.
    const lastGood = await readWorkersPolicyFile(db);
    if (lastGood) return lastGood;
    console.error((error as Error).message);
    throw new Refusal(503, "The file in IDIOMETER_POLICY cannot be read. The server's log has the cause.");
  }
}

export async function policyInForce(db: Database, viewer: Viewer): Promise<PolicyInForce> {
  const file = await rulingFile(db);
  const saved = file ? undefined : ((await latestPolicyVersion(db)) ?? undefined);
  return { file, saved, text: await policyTextFor(db, viewer, file?.text ?? saved?.text ?? "") };
}

export async function mistakesIn(db: Database, text: string): Promise<readonly PolicyMistake[]> {
  return policyTools.mistakesIn(text, await rulingFile(db));
}

export async function warningsIn(db: Database, text: string): Promise<readonly PolicyMistake[]> {
  return policyTools.targetWarnings(text, await rulingFile(db), await scopeChoices(db, OPERATOR));
}

export async function refuseMistakes(db: Database, text: string): Promise<void> {
  const lines = (await mistakesIn(db, text)).map(({ line, message }) => `Line ${line}: ${message}`);
  if (lines.length > 0) throw new FieldError("text", lines.join("\n"));
}
