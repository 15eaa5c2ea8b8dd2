"use client";

import type { ReactNode } from "react";
import { Link } from "./link";

interface Props {
  title: ReactNode;
  /** The pages above this one, outermost first. */
  crumbs?: readonly { label: string; href: string }[];
  subtitle?: ReactNode;
  /** Controls, shown on the right. */
  children?: ReactNode;
}

export function PageHeader({ title, crumbs = [], subtitle, children }: Props): ReactNode {
  return (
    <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div className="min-w-0 flex-1 basis-80">
        {crumbs.length > 0 && (
          <nav aria-label="Breadcrumbs" className="mb-1 flex flex-wrap gap-x-1.5 text-muted">
            {crumbs.map((crumb) => (
              <span key={crumb.href} className="wrap-anywhere after:ml-1.5 after:content-['/']">
                <Link href={crumb.href} className="link">
                  {crumb.label}
                </Link>
              </span>
            ))}
          </nav>
        )}
        <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
        {subtitle && <div className="mt-1 wrap-anywhere text-muted">{subtitle}</div>}
      </div>
      {children && <div className="flex flex-wrap items-center gap-2 print:hidden">{children}</div>}
    </div>
  );
}
