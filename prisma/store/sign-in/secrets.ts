import { createHash, randomBytes, timingSafeEqual } from "node:crypto";

export const randomSecret = (): string => randomBytes(32).toString("base64url");

/** A quick hash is enough for secrets that are random, and so cannot be guessed from it. */
export const hashSecret = (secret: string): string => createHash("sha256").update(secret).digest("hex");

/** Compares in constant time, so that the timing does not reveal how much of a guess is right. */
export const isSameSecret = (guess: string, secret: string): boolean =>
  timingSafeEqual(Buffer.from(hashSecret(guess)), Buffer.from(hashSecret(secret)));
