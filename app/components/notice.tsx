import type { ReactNode } from "react";

const TONES = {
  info: "border-line bg-card",
  warning: "border-amber-400/50 bg-amber-300/10 *:first:text-warn",
  error: "border-red-400/40 bg-red-400/8 *:first:text-bad",
};

interface Props {
  tone?: keyof typeof TONES;
  title: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone = "info", title, children }: Props): ReactNode {
  return (
    <div
      role={tone === "error" ? "alert" : "note"}
      className={`rounded-xl border px-4 py-3 wrap-anywhere sm:px-5 ${TONES[tone]}`}
    >
      <p className="font-semibold">{title}</p>
      {children && <div className="mt-0.5 space-y-1">{children}</div>}
    </div>
  );
}
