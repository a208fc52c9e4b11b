import type { DiskStatus } from "@webhookflow/core/api/system";
import type { DataFolder } from "../data-folder.ts";
import {
  describeSpace,
  judgeSpace,
  type Limits,
  limitsFor,
  maxWalMibFor,
  RECOVERY_FACTOR,
} from "./limits.ts";
import { countReserveFiles, fillReserve, RESERVE_FILES, releaseReserve } from "./reserve.ts";
import { MIB, measureSpace, measureWal, type Space } from "./space.ts";

/** An event is written twice, to the log and to its table, and has rows and index entries beside its body. */
const costOf = (bodyBytes: number): number => 2 * bodyBytes + 4096;
/** A burst could fill a small disk between two checks, so it is also measured after this much. */
const MEASURE_EVERY_BYTES = MIB;
const FEW_INODES = 16;
/** WAL comes and goes with checkpoints, and neither readiness nor the log should follow each swing. */
const LEAST_FULL_MS = 3_000;

export interface DiskLogger {
  warn(message: string): void;
  error(message: string): void;
}

/** Decides whether the embedded database's disk has room for new events, and looks after the reserve. */
export class DiskGuard {
  readonly #folder: DataFolder;
  readonly #logger: DiskLogger;
  readonly #segmentBytes: number;
  #space: Space;
  #state: DiskStatus["state"] = "ok";
  #changedAt = 0;
  #reusableBytes = 0;
  #claimedBytes = 0;
  #unmeasuredBytes = 0;

  /** The database must exist. */
  constructor(folder: DataFolder, logger: DiskLogger) {
    this.#folder = folder;
    this.#logger = logger;
    this.#segmentBytes = measureWal(folder.databaseDirectory).segmentBytes;
    this.#space = measureSpace(folder.path);
    this.#judge();
  }

  status(): DiskStatus {
    const { sizeBytes, freeBytes } = this.#space;
    return { state: this.#state, sizeBytes, freeBytes, message: describeSpace(this.#space, this.#state) };
  }

  /** Null if there is no room for a body of this size. Otherwise, call the result when its write has ended. */
  claim(bodyBytes: number): (() => void) | null {
    if (this.#unmeasuredBytes >= MEASURE_EVERY_BYTES) this.#measure();
    const cost = costOf(bodyBytes);
    const left = this.#space.freeBytes - this.#unmeasuredBytes - this.#claimedBytes - cost;
    if (this.#state === "full" || left < this.#limits.leastFreeBytes) return null;
    this.#claimedBytes += cost;
    return () => {
      this.#claimedBytes -= cost;
      this.#unmeasuredBytes += cost;
      this.#reusableBytes = Math.max(0, this.#reusableBytes - bodyBytes);
    };
  }

  /** To be called several times a second. */
  async check(): Promise<void> {
    this.#measure();
    const { path } = this.#folder;
    const { freeBytes, freeInodes } = this.#space;
    const { reserveBytes, fullBytes, leastFreeBytes } = this.#limits;
    // Retention has made room inside PostgreSQL's files, and only WAL lacks any.
    const lacksOnlyWalRoom =
      freeBytes < 2 * leastFreeBytes && this.#reusableBytes >= RECOVERY_FACTOR * fullBytes;
    if (lacksOnlyWalRoom || freeBytes < this.#segmentBytes || freeInodes < FEW_INODES) {
      // The other half is for when PostgreSQL has crashed. Given up now, it might be used up by then.
      releaseReserve(path, RESERVE_FILES / 2);
    } else if (this.#canRefill && countReserveFiles(path) < RESERVE_FILES) {
      await fillReserve(path, reserveBytes, RECOVERY_FACTOR * fullBytes);
    }
  }

  /** Whether it is time to vacuum, so that what retention has deleted can be used again. */
  get isTight(): boolean {
    return this.#space.freeBytes < 2 * this.#limits.fullBytes;
  }

  /** Whether the space inside PostgreSQL's files can make a difference. */
  get needsReusableBytes(): boolean {
    return this.#space.freeBytes < 2 * this.#limits.lowBytes;
  }

  setReusableBytes(bytes: number): void {
    this.#reusableBytes = bytes;
  }

  maxWalMib(): number {
    const { totalBytes } = measureWal(this.#folder.databaseDirectory);
    return maxWalMibFor(this.#space.freeBytes + totalBytes, this.#segmentBytes);
  }

  /** Whether events are refused while WAL files from a roomier time take more than their share. */
  hasSurplusWal(): boolean {
    return (
      this.#state === "full" && measureWal(this.#folder.databaseDirectory).totalBytes > this.maxWalMib() * MIB
    );
  }

  get #canRefill(): boolean {
    return this.#state !== "full" && this.#space.freeInodes > 3 * RESERVE_FILES;
  }

  get #limits(): Limits {
    return limitsFor(this.#space.sizeBytes, this.#segmentBytes);
  }

  #measure(): void {
    this.#space = measureSpace(this.#folder.path);
    this.#unmeasuredBytes = 0;
    this.#judge();
  }

  #judge(): void {
    const before = this.#state;
    if (before === "full" && performance.now() - this.#changedAt < LEAST_FULL_MS) return;
    this.#state = judgeSpace(this.#space, this.#reusableBytes, this.#limits, before);
    if (this.#state === before) return;
    this.#changedAt = performance.now();
    const { message } = this.status();
    if (this.#state === "full") this.#logger.error(message);
    else this.#logger.warn(before === "full" ? `Events are accepted again. ${message}` : message);
  }
}
