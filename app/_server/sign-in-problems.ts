/** Why a sign-in failed. The page is told the key, so that a link cannot put its own text on it. */
export const SIGN_IN_PROBLEMS = {
  "wrong-password": "That password is wrong.",
  "too-many": "Too many wrong passwords came from your address. Try again in 15 minutes.",
  "provider-down": "The sign-in provider cannot be reached. The server's log has the cause.",
  "provider-refused": "The sign-in was cancelled, refused or took too long. Try again.",
  "not-allowed": "Your account has no access to this dashboard. Ask its admin to add you.",
};

export type SignInProblem = keyof typeof SIGN_IN_PROBLEMS;
