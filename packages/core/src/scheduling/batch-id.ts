/** A batch's `webhook-id`, which is the same for each of its attempts. */
export function batchMessageId(installationId: string, batchId: string): string {
  return `msg_${installationId}_batch_${batchId}`.replaceAll("-", "");
}
