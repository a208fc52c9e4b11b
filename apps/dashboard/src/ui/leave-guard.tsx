import { AlertDialog } from "@base-ui/react/alert-dialog";
import { type ShouldBlockFn, useBlocker } from "@tanstack/react-router";
import type { ReactNode } from "react";

const leavesPage: ShouldBlockFn = ({ current, next }) => current.pathname !== next.pathname;

/** While mounted, it asks before the page is left. A move that follows a save passes with `ignoreBlocker`. */
export function LeaveGuard(): ReactNode {
  const { status, proceed, reset } = useBlocker({ shouldBlockFn: leavesPage, withResolver: true });
  return (
    <AlertDialog.Root open={status === "blocked"} onOpenChange={() => reset?.()}>
      <AlertDialog.Portal>
        <AlertDialog.Backdrop className="backdrop" />
        <AlertDialog.Popup className="dialog stack">
          <AlertDialog.Title>Leave without saving?</AlertDialog.Title>
          <AlertDialog.Description>What you changed in this form will be lost.</AlertDialog.Description>
          <div className="row end">
            <AlertDialog.Close className="button">Keep editing</AlertDialog.Close>
            <button type="button" className="button primary danger" onClick={proceed}>
              Discard changes
            </button>
          </div>
        </AlertDialog.Popup>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
}
