import type { NodemailerError } from "nodemailer";

const PERMANENT_CODES = 500;
const LOGIN_REQUIRED = 530;

/** RFC 3463's codes for a bad sender, and for security or policy. */
const SET_UP_STATUS = /^\d{3}[ -][45]\.(?:1\.[78]|7\.\d+)\b/;
/** For servers that send no such code. */
const SET_UP_WORDS =
  /\b(?:sender|from address|relay(?:ing)?(?! recipient)|client host|helo|authenticat\w+)\b/i;

/**
 * Whether the mail server turned away this one address or message. If not, the fault is in the set-up,
 * and fixing that lets every message through.
 */
export function concernsOneMessage({ command, response = "", responseCode }: NodemailerError): boolean {
  if (responseCode === undefined || responseCode === LOGIN_REQUIRED) return false;
  if (command === "DATA") return isPermanent(responseCode);
  // Many servers keep their verdict on the sender or the client until they have seen a recipient.
  const withoutAddresses = response.replace(/\S+@\S+/g, "");
  return command === "RCPT TO" && !SET_UP_STATUS.test(response) && !SET_UP_WORDS.test(withoutAddresses);
}

export function isPermanent(responseCode: number | undefined): boolean {
  return (responseCode ?? 0) >= PERMANENT_CODES;
}
