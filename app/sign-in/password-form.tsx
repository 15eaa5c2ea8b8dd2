import type { ReactNode } from "react";

export function PasswordForm({ next, isMain }: { next: string; isMain: boolean }): ReactNode {
  return (
    <form method="post" action="/auth/password" className="flex flex-col gap-3">
      <input type="hidden" name="next" value={next} />
      <label className="flex flex-col gap-1.5 font-medium">
        Password
        <input
          type="password"
          name="password"
          autoComplete="current-password"
          required
          autoFocus={isMain}
          className="field"
        />
      </label>
      <button className={isMain ? "button-primary" : "button"}>Sign in</button>
    </form>
  );
}
