import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Short files that take long, as they wait for leases and timeouts to run out. */
const SLOW =
  /tests\/(recovery\/(chaos|crashes|queue-outages)|database\/failover|platform\/doctor)\.test\.ts$/;

/** Until Vitest has timed the files it starts with the largest, and the run would end waiting for one of these. */
export class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}
