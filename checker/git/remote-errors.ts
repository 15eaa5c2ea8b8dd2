/** A failure that cloning again would not fix. */
export class RemoteError extends Error {}

const CAUSES: [symptom: RegExp, cause: string][] = [
  [/No space left on device|Disk quota exceeded/i, "the disk is full"],
  [/Could not resolve (host|proxy)|unable to look up/i, "its host name is unknown; check the URL"],
  [/Host key verification failed/i, "its SSH host key is unknown or has changed; check known_hosts"],
  [/Permission denied \(/i, "the server accepted no SSH key"],
  [
    /could not read (Username|Password)|terminal prompts disabled/i,
    "it is private or does not exist; check the URL, or give a token in IDIOMETER_GIT_TOKENS",
  ],
  [/Authentication failed|returned error: 40[13]/i, "the server refused the credentials"],
  [
    /repository .*not found|does not appear to be a git repo|is this a git repository|not exported/i,
    "no repository was found there; check the URL",
  ],
  [/certificate/i, "its TLS certificate is not trusted"],
  [/too slow|timed out/i, "the server did not answer in time"],
  [
    /Failed to connect|unable to (connect|access)|Connection (refused|reset)/i,
    "the server cannot be reached",
  ],
  [/dubious ownership/i, "it belongs to another user; list it under safe.directory in git's configuration"],
  [/spawn git ENOENT/, "git is not installed"],
];

const MAX_DETAIL = 500;

/** Puts the likely cause before git's own words, with secrets removed. */
export function explainGitFailure(url: string, output: string, secret: string | undefined): Error {
  const detail = (secret ? output.replaceAll(secret, "***") : output)
    .replace(/(https?:\/\/)[^/\s]+@/g, "$1***@")
    .replace(/^(Cloning into .*|error: unable to read askpass response from 'false')$/gm, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .slice(0, MAX_DETAIL);
  const cause = CAUSES.find(([symptom]) => symptom.test(output))?.[1];
  if (cause) return new RemoteError(`Cannot fetch ${url}: ${cause}. (${detail})`);
  return new Error(`Cannot fetch ${url}: ${detail}`);
}
