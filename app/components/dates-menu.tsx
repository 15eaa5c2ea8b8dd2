"use client";

import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { NO_PERIOD } from "@/reports/model/parameters";
import { FilterForm } from "./filter-form";

interface Props {
  /** As YYYY-MM-DD. */
  from: string;
  to: string;
  /** These dates are what the page shows, and no preset is. */
  isChosen: boolean;
}

function close(menu: HTMLDetailsElement): void {
  menu.open = false;
  menu.querySelector("summary")?.focus();
}

function DateFields(shown: Omit<Props, "isChosen">): ReactNode {
  const [dates, setDates] = useState(shown);
  const problem = useId();
  const isReversed = dates.from > dates.to && dates.to !== "";
  return (
    <>
      {(["from", "to"] as const).map((end) => (
        <label key={end} className="grid gap-1">
          <span className="label">{end}</span>
          <input
            type="date"
            name={end}
            value={dates[end]}
            min={end === "to" ? dates.from : undefined}
            onChange={(event) => setDates({ ...dates, [end]: event.target.value })}
            aria-invalid={end === "to" && isReversed}
            aria-describedby={problem}
            className="field aria-invalid:border-bad"
          />
        </label>
      ))}
      <p id={problem} role="status" className="text-[13px] text-bad empty:hidden">
        {isReversed && "The last day is before the first."}
      </p>
      <button className="button-primary">Show</button>
    </>
  );
}

export function DatesMenu({ from, to, isChosen }: Props): ReactNode {
  const closeOnEscape = (event: KeyboardEvent<HTMLDetailsElement>): void =>
    void (event.key === "Escape" && close(event.currentTarget));
  return (
    <details
      className="sm:relative print:hidden"
      onKeyDown={closeOnEscape}
      onSubmit={(event) => close(event.currentTarget)}
    >
      <summary
        className={`button text-xs max-sm:px-1.5 sm:text-[13px] ${isChosen ? "border-accent" : "text-muted"}`}
      >
        Dates
      </summary>
      <FilterForm
        label="Dates"
        also={{ ...NO_PERIOD, asOf: undefined }}
        className="card absolute right-4 z-20 mt-2 grid gap-3 p-4 shadow-lg max-sm:left-4 sm:right-0"
      >
        <DateFields key={from + to} from={from} to={to} />
      </FilterForm>
    </details>
  );
}
