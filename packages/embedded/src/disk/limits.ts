import type { DiskStatus } from "@webhookflow/core/api/system";
import { MIB, type Space } from "./space.ts";

const GIB = 2 ** 30;
const LOW_INODES = 400;
const FULL_INODES = 100;
/** A worse state ends only this far above the limit where it began, so that it does not flap. */
export const RECOVERY_FACTOR = 1.5;

export interface Limits {
  /** With less room than this, the operator is warned. */
  lowBytes: number;
  /** With less room than this, new events are refused. The rest is for deliveries and retention. */
  fullBytes: number;
  /** Free on the disk itself. WAL cannot go into the space inside PostgreSQL's files. */
  leastFreeBytes: number;
  reserveBytes: number;
}

/** Shares of a small disk, and fixed amounts of a large one, most of which may belong to other things. */
export function limitsFor(sizeBytes: number, segmentBytes: number): Limits {
  const fullBytes = Math.max(3 * segmentBytes, Math.min(sizeBytes / 10, 256 * MIB));
  return {
    lowBytes: Math.max(1.5 * fullBytes, Math.min(sizeBytes / 4, Math.max(2 * GIB, sizeBytes / 100))),
    fullBytes,
    leastFreeBytes: Math.max(1.5 * segmentBytes, fullBytes / 4),
    // Either half lets PostgreSQL start and begin a new segment.
    reserveBytes: 2 * Math.max(segmentBytes + 2 * MIB, Math.min(sizeBytes / 32, 16 * MIB)),
  };
}

/** `reusableBytes` is the space that deleted rows have left inside PostgreSQL's files. */
export function judgeSpace(
  { freeBytes, freeInodes }: Space,
  reusableBytes: number,
  limits: Limits,
  before: DiskStatus["state"],
): DiskStatus["state"] {
  const roomBytes = freeBytes + reusableBytes;
  const toFull = Math.min(roomBytes / limits.fullBytes, freeInodes / FULL_INODES);
  // No margin on the disk's own free space: retention makes room without adding to that.
  if (toFull < (before === "full" ? RECOVERY_FACTOR : 1) || freeBytes < limits.leastFreeBytes) return "full";
  const toLow = Math.min(roomBytes / limits.lowBytes, freeBytes / limits.fullBytes, freeInodes / LOW_INODES);
  return toLow < (before === "ok" ? 1 : Math.sqrt(RECOVERY_FACTOR)) ? "low" : "ok";
}

export function describeSpace({ freeBytes, freeInodes }: Space, state: DiskStatus["state"]): string {
  const free =
    freeBytes < 10 * GIB ? `${Math.floor(freeBytes / MIB)} MiB` : `${Math.floor(freeBytes / GIB)} GiB`;
  if (state === "ok") return `The disk of DATA_DIR has ${free} free.`;
  const lacksInodes = freeInodes < LOW_INODES * RECOVERY_FACTOR;
  const found = `The disk of DATA_DIR has only ${lacksInodes ? `${freeInodes} inodes and ${free}` : free} free`;
  const advice = lacksInodes ? "Delete some files from it." : "Free some space, or lower RETENTION_DAYS.";
  return state === "full"
    ? `${found}, so new events get 503 while deliveries go on. ${advice}`
    : `${found}, and new events will get 503 before it is full. ${advice}`;
}

/** PostgreSQL needs room for a few segments, and their size is fixed when the database is made. */
export function walSegmentMibFor(freeBytes: number): number {
  return freeBytes < GIB ? 2 : 16;
}

/** As much as the disk can spare: more means fewer checkpoints, and so fewer whole pages written to the log. */
export function maxWalMibFor(freeAndWalBytes: number, segmentBytes: number): number {
  const share = 2 ** Math.floor(Math.log2(freeAndWalBytes / 8));
  return Math.min(Math.max(share, 2 * segmentBytes), 2 * GIB) / MIB;
}
