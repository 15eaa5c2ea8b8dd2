import type { ReactNode } from "react";
import { plural } from "@/lib/format";
import {
  type Coverage,
  describeCalls,
  describeEffect,
  describeShares,
  describeUnread,
  type GolangciStatus,
  parseGolangciStatus,
} from "@/lib/golangci-status";
import { getDatabase } from "@/prisma/store/database";
import { namedRepository } from "@/reports/model/tracked";
import { getViewer } from "@/app/access";
import { Card } from "@/app/components/card";
import { LiveRefresh } from "@/app/components/live-refresh";
import { GolangciButton } from "./golangci-button";
import { GolangciCoverage } from "./golangci-coverage";

function titleOf({ file, follows, offer }: GolangciStatus, isOn: boolean): string {
  if (isOn && offer) return `Its ${file} will be followed`;
  if (follows === "organisation") return "It follows the organisation’s golangci-lint config";
  if (!file) return "Its modules’ golangci-lint configs are not followed";
  return follows ? `It follows its ${file}` : `Its ${file} is not followed`;
}

function hintOf(
  { file, follows, offer, isAskedByPolicy }: GolangciStatus,
  isOn: boolean,
  isAdmin: boolean,
): string | undefined {
  if (isAskedByPolicy && isAdmin && file)
    return "A policy asks for it. To stop that, put “golangci: off” in the repository’s .idiometer.yaml.";
  if (!offer) return undefined;
  if (isOn) return "The next sync scores the history again.";
  const subject = follows ? `Its own ${file}` : "That config";
  return `${subject} ${describeEffect(offer)}.${isAdmin ? "" : " An admin can have it followed."}`;
}

function summaryOf({ linters, ignored }: Coverage): string {
  const shares =
    linters.length > 0
      ? `${plural(linters.length, "linter")}: ${describeShares(linters)}.`
      : "It enables no linter.";
  return ignored.length > 0 ? `${shares} ${plural(ignored.length, "setting")} not honoured.` : shares;
}

const isDue = ({ paused, nextSyncAt }: { paused: boolean; nextSyncAt: Date }): boolean =>
  !paused && nextSyncAt.getTime() <= Date.now();

/** How a repository stands to its golangci-lint config. Nothing, if there is none. */
export async function Golangci({ name }: { name: string }): Promise<ReactNode> {
  const viewer = await getViewer();
  const { repository } = await namedRepository(await getDatabase(), viewer, name);
  const { golangci: isOn, golangciStatus } = repository;
  const status = parseGolangciStatus(golangciStatus);
  if (!status) return null;
  const { isAdmin } = viewer;
  const { file, isAskedByPolicy, offer, error, coverage, calls } = status;
  const unread = describeUnread(status.unread, file !== null);
  return (
    <Card
      id="golangci"
      title={titleOf(status, isOn)}
      hint={hintOf(status, isOn, isAdmin)}
      action={
        isAdmin &&
        !isAskedByPolicy &&
        (isOn || offer) && <GolangciButton id={repository.id} name={name} isOn={isOn} />
      }
    >
      {/* The mistakes in a config that is asked for are among the page's notices. */}
      {error && !repository.policyError?.startsWith(error) && (
        <p className="mb-2 font-mono text-xs leading-5 whitespace-pre-wrap text-warn wrap-anywhere">
          {error}
        </p>
      )}
      {unread && <p className="mb-2 text-sm text-muted wrap-anywhere">{unread}</p>}
      {/* The button makes a sync due, and only that sync changes what this card says. */}
      {isAdmin && isDue(repository) && <LiveRefresh />}
      {calls && <p className="mb-2 text-[13px] text-muted">{describeCalls(calls)}</p>}
      {coverage && <GolangciCoverage name={name} summary={summaryOf(coverage)} />}
    </Card>
  );
}
