export interface ImportedCommit {
  branch: string;
  /** Path to content; null deletes the path. */
  edits: Record<string, string | null>;
  message: string;
  seconds: number;
  /** The second parent. */
  merge?: string;
}

const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;

/** One commit for `git fast-import`, which writes a thousand in the time that `git commit` takes for a few. */
export function importCommand({ branch, edits, message, seconds, merge }: ImportedCommit) {
  return [
    `commit refs/heads/${branch}\n`,
    `committer Test Author <author@example.com> ${seconds} +0000\n`,
    data(message),
    merge ? `merge ${merge}\n` : "",
    ...Object.entries(edits).map(([file, text]) =>
      text === null ? `D ${file}\n` : `M 100644 inline ${file}\n${data(text)}`,
    ),
  ].join("");
}
